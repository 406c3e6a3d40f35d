/** Simulates blocks and counts what happens to them. Knows nothing of files. */
package org.smradio.host.simulation.engine;
