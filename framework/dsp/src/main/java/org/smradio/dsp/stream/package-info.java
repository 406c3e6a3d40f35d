/** Work on long runs of samples, built on {@link org.smradio.dsp.Runs}. The rest of the library works on batches. */
package org.smradio.dsp.stream;
