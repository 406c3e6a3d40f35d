/** Estimators of the channel and the noise. */
package org.smradio.plugins.estimators;
