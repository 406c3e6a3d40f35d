/**
 * Work on long runs of samples, built on {@link org.smradio.dsp.stream.VectorOperations}. The rest of the library works on batches. For
 * smradio's own bundles: it may change in any release.
 */
package org.smradio.dsp.stream;
