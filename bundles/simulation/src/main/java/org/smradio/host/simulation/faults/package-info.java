/** Applies the faults of radios to batches of blocks. No block depends on another, or on its lane. */
package org.smradio.host.simulation.faults;
