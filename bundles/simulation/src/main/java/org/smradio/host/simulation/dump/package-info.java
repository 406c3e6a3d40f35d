/** Gives a run's own blocks, and training data, as NumPy arrays; docs/reference/array-files.md describes them. */
package org.smradio.host.simulation.dump;
