/** Reads the arrays that {@code numpy.save} writes. */
package org.smradio.dsp.npy;
