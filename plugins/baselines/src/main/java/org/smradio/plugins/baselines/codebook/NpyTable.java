package org.smradio.plugins.baselines.codebook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.signal.Complex;
import org.smradio.files.npy.NpyFile;

/** Reads a codebook from a NumPy array. */
final class NpyTable {
    private NpyTable() {}

    /** True also for formats that are mistaken for .npy, since {@link NpyFile} says how to convert them. */
    static boolean suits(DataFile file) {
        try (InputStream in = Files.newInputStream(file.path())) {
            String start = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
            return start.startsWith("\u0093NUMPY") || file.name().matches("(?is).*\\.(npy|npz|mat)");
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read: " + e.getMessage() + ".", "Check the path.")
                    .at(file.name());
        }
    }

    /** With a group of several uses, the array may also be {@code [label][use][antenna]}. */
    static Table read(DataFile file, int group, int tx) {
        NpyFile array = NpyFile.open(file);
        List<Integer> shape = array.shape();
        if (group > 1 && shape.size() == 3) {
            if (shape.get(1) != group || shape.get(2) != tx) {
                throw new BadInputException(
                                "the array's shape is %s, but [label][use][antenna] with group %d and tx %d is [%d, %d, %d]."
                                        .formatted(shape, group, tx, shape.get(0), group, tx),
                                "Change group or tx. If the antennas come before the uses, save c.swapaxes(1, 2).")
                        .at(file.name());
            }
            shape = List.of(shape.get(0), group * tx);
        }
        if (shape.isEmpty() || shape.stream().skip(2).anyMatch(size -> size > 1)) {
            throw new BadInputException(
                            "the array's shape is " + shape + ", but a codebook has two axes: [label][antenna].",
                            (shape.size() == 3 && shape.get(2) == 2
                                            ? "If the last axis holds real and imaginary parts, save c[..., 0] + 1j * c[..., 1]."
                                            : "Save c.reshape(-1, tx).")
                                    + (shape.size() == 3 && shape.get(2) == tx
                                            ? " If the axes are [label][use][antenna], set group to " + shape.get(1)
                                                    + "."
                                            : ""))
                    .at(file.name());
        }
        int width = shape.size() == 1 ? 1 : shape.get(1);
        if (shape.get(0) > Table.MAX_ROWS || width > Table.MAX_COLUMNS) {
            throw Table.tooLarge("the shape " + shape).at(file.name());
        }
        Complex[][] values = new Complex[shape.get(0)][width];
        array.forEach((position, re, im) -> {
            array.requireFinite(position, re, im);
            values[position / width][position % width] = new Complex(re, im);
        });
        List<Table.Row> rows =
                Arrays.stream(values).map(row -> new Table.Row(0, List.of(row))).toList();
        return new Table(file.name(), rows, Optional.empty(), "");
    }
}
