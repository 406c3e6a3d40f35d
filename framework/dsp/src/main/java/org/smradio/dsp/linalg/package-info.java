/** Solvers for banded and for large systems, and products with fixed weights. */
package org.smradio.dsp.linalg;
