/**
 * Signal processing on batches. Every operation does the same to each lane, never mixes lanes, and allocates nothing
 * once its object is built. Objects belong to one thread.
 *
 * <p>Plugins may rely on all of it but the classes marked {@link org.smradio.dsp.Internal}.
 */
package org.smradio.dsp;
