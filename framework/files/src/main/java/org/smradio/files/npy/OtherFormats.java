package org.smradio.files.npy;

import org.smradio.api.BadInputException;

/** Recognises other formats by their first bytes, and says how to convert them to {@code .npy}. */
final class OtherFormats {
    private static final String SAVE = "numpy.save('new.npy', ";

    private OtherFormats() {}

    /** {@code start} holds the first bytes, read as ISO 8859-1. */
    static BadInputException refusal(String start) {
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return refusal(
                    "a zip archive such as .npz", "Save one of its arrays: " + SAVE + "numpy.load(FILE)['NAME']).");
        }
        if (start.startsWith("MATLAB 7.3") || start.startsWith("\u0089HDF")) {
            return refusal(
                    "an HDF5 file or a MATLAB 7.3 .mat file",
                    "Read one of its arrays with a = h5py.File(FILE)['NAME'][()]. If MATLAB wrote it, restore its order of"
                            + " axes and its complex numbers: " + SAVE
                            + "(a['real'] + 1j * a['imag']).T), or a.T for real values.");
        }
        if (start.startsWith("MATLAB")) {
            return refusal(
                    "a MATLAB .mat file", "Save one of its arrays: " + SAVE + "scipy.io.loadmat(FILE)['NAME']).");
        }
        if (start.startsWith("\u001f\u008b")) {
            return refusal("a gzip archive", "Unpack it with gunzip.");
        }
        if (start.matches("(?s)\u0080[\2-\5].*")) {
            return refusal("a Python pickle", "Load it in Python, and write the array with numpy.save.");
        }
        if (start.startsWith("version https://git-lfs")) {
            return refusal("a Git LFS pointer", "Fetch the data with git lfs pull.");
        }
        if (isText(start)) {
            return refusal(
                    "a text file",
                    "Read it with numpy.loadtxt(FILE, dtype=complex), reshape it, and write it with numpy.save.");
        }
        return refusal(
                "of an unknown format", "Write the array with numpy.save; tofile leaves out its type and shape.");
    }

    private static BadInputException refusal(String format, String fix) {
        return new BadInputException("byte 0: this is " + format + ", not a NumPy .npy file.", fix);
    }

    private static boolean isText(String start) {
        boolean utf16 = start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff");
        return utf16 || start.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c));
    }
}
