/** The format of {@code numpy.save}. For smradio's own bundles: it may change in any release. */
package org.smradio.dsp.npy;
