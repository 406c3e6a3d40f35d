package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;

/**
 * An array of numbers in a NumPy {@code .npy} or {@code .npz} file, or in a MATLAB {@code .mat} file of version 5 to 7.
 * It may have from 1 to 2²⁸ values. Immutable; it keeps neither the values nor an open file.
 *
 * <p>Every error is reported as a {@link BadInputException} that starts with the file's name.
 */
public sealed interface NumericArray permits NpyFile, MatArray {
    /**
     * Detects the format from the file's content, and finds the array.
     *
     * @param variable its name in a {@code .npz} or {@code .mat} file, or {@code NAME.FIELD} for a field of a MATLAB
     *     struct; if empty, the file must have only one array of several numbers
     */
    static NumericArray open(DataFile file, Optional<String> variable) {
        String start;
        try (InputStream in = Files.newInputStream(file.path())) {
            start = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw NpyFile.unreadable(file, e);
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return NpzArchive.open(file, variable);
        }
        if (start.startsWith("MATLAB") || start.startsWith("# Created by Octave")) {
            return MatArray.open(file, variable, start);
        }
        NpyFile array = NpyFile.open(file);
        if (variable.isPresent()) {
            throw new BadInputException("a .npy file holds one array, which has no name.", "Remove variable.")
                    .at(file.name());
        }
        return array;
    }

    /** The size of each axis, at least 1. */
    List<Integer> shape();

    /** Whether the format omits trailing axes of size 1, as MATLAB does. */
    default boolean dropsTrailingAxes() {
        return false;
    }

    /** Whether the file stores imaginary parts. */
    boolean isComplex();

    /** Passes on all values unchanged, in the order in which the file stores them. */
    void forEach(NpyFile.Visitor visitor);

    /** Refuses a value that is NaN or infinite, and names its index. */
    void requireFinite(int position, double re, double im);
}
