/** Pseudo-random phase precoding, with its receivers. */
package org.smradio.plugins.prppsm;
