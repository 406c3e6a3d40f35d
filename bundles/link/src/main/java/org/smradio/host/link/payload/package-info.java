/** What frames carry, as {@code docs/guides/link.md} describes it: the known sequence, files and notices. */
package org.smradio.host.link.payload;
