/** The channels that a link has measured, kept and saved for {@code channel: measured}. */
package org.smradio.host.lab.channels;
