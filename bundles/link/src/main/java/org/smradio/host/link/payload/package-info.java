/** What frames carry, as {@code docs/reference/air-format.md} describes it: the known sequence, files and control frames. */
package org.smradio.host.link.payload;
