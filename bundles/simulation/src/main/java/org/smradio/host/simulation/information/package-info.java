/** Estimators of mutual information, for the measures {@code information} and {@code exit}. */
package org.smradio.host.simulation.information;
