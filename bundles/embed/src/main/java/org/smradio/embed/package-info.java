/** smradio as a library: start with {@link org.smradio.embed.Simulation}. */
package org.smradio.embed;
