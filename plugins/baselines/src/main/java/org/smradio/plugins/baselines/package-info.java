/** The precoders that the papers compare with. */
package org.smradio.plugins.baselines;
