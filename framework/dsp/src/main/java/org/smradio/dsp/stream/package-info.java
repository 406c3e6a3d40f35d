/** Work on streams of samples of any length. The rest of the toolbox works on batches. */
package org.smradio.dsp.stream;
