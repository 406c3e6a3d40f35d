/** Bit error rates by calculation. {@code docs/guides/plotting.md} says what each line is, and where it holds. */
package org.smradio.host.experiment.theory;
