/** The choice between vector and plain kernels. */
package org.smradio.dsp.simd;
