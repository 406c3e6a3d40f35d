/** The faults of radios. Each is built from plain values and works on its own. Times are in samples, from 0. */
package org.smradio.host.loopback.frontend;
