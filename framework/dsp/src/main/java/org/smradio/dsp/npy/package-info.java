/** Reads the arrays that {@code numpy.save} writes. For smradio's own bundles: it may change in any release. */
package org.smradio.dsp.npy;
