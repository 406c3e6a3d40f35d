package org.smradio.plugins.channels;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.dsp.npy.NpyFile;

/** The content of a measured channel's file, at a mean power of 1. Immutable, and shared by all threads. */
final class Snapshots {
    private final Shape shape;
    private final float[] values;

    /** The sizes of the file's four axes. */
    record Shape(int snapshots, int rx, int tx, int subcarriers) {
        /** Reads only the header. */
        static Shape of(DataFile file) {
            List<Integer> sizes = NpyFile.open(file).shape();
            if (sizes.size() != 4) {
                throw new BadInputException(
                                "the array's shape is " + sizes
                                        + ", but a measured channel has four axes: [snapshot][rx][tx][subcarrier].",
                                waysToFourAxes(sizes))
                        .at(file.name());
            }
            return new Shape(sizes.get(0), sizes.get(1), sizes.get(2), sizes.get(3));
        }

        private static String waysToFourAxes(List<Integer> sizes) {
            if (sizes.size() > 4) {
                if (sizes.size() == 5 && sizes.get(4) == 2) {
                    return "If the last axis holds real and imaginary parts, join them: "
                            + saving("h[..., 0] + 1j * h[..., 1]") + ".";
                }
                return "Put rx, tx and subcarrier last, and merge the other axes: "
                        + saving("h.reshape(-1, *h.shape[-3:])") + ".";
            }
            return switch (sizes.size()) {
                case 3 ->
                    "For one snapshot, use " + saving("h[None]") + "; for one subcarrier, " + saving("h[..., None]")
                            + ".";
                case 2 ->
                    "For [snapshot][subcarrier], use " + saving("h[:, None, None]") + "; for [rx][tx], "
                            + saving("h[None, ..., None]") + ".";
                default -> "Give it that shape: " + saving("h.reshape(snapshots, rx, tx, subcarriers)") + ".";
            };
        }

        private static String saving(String array) {
            return "numpy.save('new.npy', " + array + ")";
        }
    }

    Snapshots(DataFile file) {
        shape = Shape.of(file);
        values = NpyFile.open(file).readAtUnitPower();
    }

    Shape shape() {
        return shape;
    }

    /** Where subcarrier 0 of a response is; the other subcarriers follow it. */
    int offset(int snapshot, int rx, int tx) {
        return ((snapshot * shape.rx() + rx) * shape.tx() + tx) * shape.subcarriers();
    }

    float re(int position) {
        return values[2 * position];
    }

    float im(int position) {
        return values[2 * position + 1];
    }
}
