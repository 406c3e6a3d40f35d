/** Writes single blocks of a run as NumPy arrays; docs/guides/dumps.md describes them. */
package org.smradio.host.simulation.dump;
