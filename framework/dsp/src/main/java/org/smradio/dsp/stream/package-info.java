/** Work on long runs of samples, where the rest of the library works on batches of blocks. */
package org.smradio.dsp.stream;
