/** The inner loops of the toolbox, each in plain Java and on the Vector API. This package is not exported. */
package org.smradio.dsp.kernels;
