/** frames.csv, the log of a live run. */
package org.smradio.host.link.log;
