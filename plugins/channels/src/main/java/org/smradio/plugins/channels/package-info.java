/** Noise-only, fading and measured channels. */
package org.smradio.plugins.channels;
