/** {@code run --from}: error curves from a recording of the known sequence. */
package org.smradio.host.lab.curve;
