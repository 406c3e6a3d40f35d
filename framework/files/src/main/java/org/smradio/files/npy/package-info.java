/** Reads arrays of numbers from NumPy's .npy and .npz files and from MATLAB's .mat files. */
package org.smradio.files.npy;
