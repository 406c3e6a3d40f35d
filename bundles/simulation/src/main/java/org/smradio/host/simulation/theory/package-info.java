/** Closed forms and bounds for the BER. {@code docs/reference/measures.md} says what each is, and where it holds. */
package org.smradio.host.simulation.theory;
