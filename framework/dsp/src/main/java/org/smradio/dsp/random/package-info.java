/** Random numbers that are the same on every JDK and at every vector width. */
package org.smradio.dsp.random;
