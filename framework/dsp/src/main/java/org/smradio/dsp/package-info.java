/**
 * Signal processing on batches. Every operation does the same to each lane, never mixes lanes, and allocates nothing
 * once its object is built. Objects belong to one thread.
 */
package org.smradio.dsp;
