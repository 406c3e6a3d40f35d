/** What frames carry, as {@code docs/guides/link.md} describes it: the known sequence, files and control frames. */
package org.smradio.host.link.payload;
