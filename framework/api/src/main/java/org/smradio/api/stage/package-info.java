/**
 * The stages of a link, and the service under which each kind of plugin is registered. The host builds them in the
 * order modulation, waveform, precoder, code, channel, estimator, receiver, and tells each about those before it.
 */
package org.smradio.api.stage;
