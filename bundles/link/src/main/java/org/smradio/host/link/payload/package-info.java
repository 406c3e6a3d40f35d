/** What frames carry, as {@code docs/reference/payloads.md} describes it: the known sequence, files and control frames. */
package org.smradio.host.link.payload;
