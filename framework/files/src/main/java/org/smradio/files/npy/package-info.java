/** The format of {@code numpy.save}. */
package org.smradio.files.npy;
