/** Building blocks of detectors: searches over a constellation, sums of likelihoods, and the iteration of EP. */
package org.smradio.dsp.detection;
