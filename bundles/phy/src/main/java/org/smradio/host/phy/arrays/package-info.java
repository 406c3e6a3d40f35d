/** Lays batches out as NumPy arrays with the block first, for dumps, training data and stages in Python. */
package org.smradio.host.phy.arrays;
