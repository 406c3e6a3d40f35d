/** Cholesky factorisations of banded and of large matrices. */
package org.smradio.dsp.linalg;
