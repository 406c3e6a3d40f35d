package org.smradio.plugins.channels;

import java.util.BitSet;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.files.npy.NpyFile;
import org.smradio.plugins.channels.Axes.Axis;

/**
 * The gains of a measured channel between the antennas in use, as {@code [snapshot][rx][tx][subcarrier]}, scaled by one
 * factor to a mean power of 1. Snapshots in which all of these gains are zero are left out. Immutable, and shared by all
 * threads.
 */
final class Snapshots {
    private static final long MEGABYTE = 1 << 20;

    private final Shape shape;
    private final int empty;

    /** Each real part is followed by its imaginary part. */
    private final float[] values;

    /** The sizes of the four axes. */
    record Shape(int snapshots, int rx, int tx, int subcarriers) {}

    /** What to take from a file. The lists give the file's antenna for each of the link's. */
    record Selection(Axes axes, List<Integer> rx, List<Integer> tx) {
        Shape shape() {
            return new Shape(axes.size(Axis.SNAPSHOT), rx.size(), tx.size(), axes.size(Axis.SUBCARRIER));
        }

        /** Where the value at a position of the file goes, or −1 if its antennas are not in use. */
        int target(int position, int subcarriers) {
            int row = rx.indexOf(axes.index(Axis.RX, position));
            int column = tx.indexOf(axes.index(Axis.TX, position));
            int response = (axes.index(Axis.SNAPSHOT, position) * rx.size() + row) * tx.size() + column;
            return row < 0 || column < 0 ? -1 : response * subcarriers + axes.index(Axis.SUBCARRIER, position);
        }
    }

    /** Reads the file twice, so that any scale that a double holds will do. */
    Snapshots(DataFile file, Selection selection) {
        NpyFile array = NpyFile.open(file);
        Shape all = selection.shape();
        int each = all.rx() * all.tx() * all.subcarriers();
        values = allocate(file, all.snapshots() * each, Runtime.getRuntime().maxMemory());
        MeanPower power = new MeanPower();
        BitSet kept = new BitSet();
        array.forEach((position, re, im) -> {
            int target = selection.target(position, all.subcarriers());
            if (target >= 0 && (re != 0 || im != 0)) {
                array.requireFinite(position, re, im);
                power.add(re, im);
                kept.set(target / each);
            }
        });
        if (kept.isEmpty()) {
            throw new BadInputException(
                            "every gain between the antennas in use is zero.",
                            "Choose other antennas, or save an array that holds a channel.")
                    .at(file.name());
        }
        shape = new Shape(kept.cardinality(), all.rx(), all.tx(), all.subcarriers());
        empty = all.snapshots() - shape.snapshots();
        double peak = power.peak();
        double rms = power.relativeRms(shape.snapshots() * each);
        array.forEach((position, re, im) -> {
            int target = selection.target(position, all.subcarriers());
            if (target >= 0) {
                values[2 * target] = (float) (re / peak / rms);
                values[2 * target + 1] = (float) (im / peak / rms);
            }
        });
        for (int to = 0, from = kept.nextSetBit(0); from >= 0; to++, from = kept.nextSetBit(from + 1)) {
            System.arraycopy(values, 2 * from * each, values, 2 * to * each, 2 * each);
        }
    }

    /** Two floats for each gain. A quarter of the heap is left for the rest of the program. */
    static float[] allocate(DataFile file, int gains, long heapBytes) {
        long bytes = 2L * Float.BYTES * gains;
        if (bytes > heapBytes / 4 * 3) {
            throw tooLarge(file, gains, heapBytes);
        }
        try {
            return new float[2 * gains];
        } catch (OutOfMemoryError e) {
            throw tooLarge(file, gains, heapBytes);
        }
    }

    private static BadInputException tooLarge(DataFile file, int gains, long heapBytes) {
        long needed = (2L * Float.BYTES * gains + MEGABYTE - 1) / MEGABYTE;
        long heap = heapBytes / MEGABYTE;
        return new BadInputException(
                        "its " + gains + " values need " + needed
                                + " MB of memory, which does not fit beside the rest in Java's heap of " + heap
                                + " MB.",
                        "Save fewer snapshots, or raise the limit: SMRADIO_JAVA_OPTS=-Xmx" + (heap + 2 * needed) + "m")
                .at(file.name());
    }

    Shape shape() {
        return shape;
    }

    /** How many of the file's snapshots were left out. */
    int empty() {
        return empty;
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

    /** The mean power of finite values, kept relative to their peak so that no square overflows or underflows. */
    private static final class MeanPower {
        private double peak;
        private double relativeEnergy;

        void add(double re, double im) {
            double size = Math.max(Math.abs(re), Math.abs(im));
            if (size > peak) {
                relativeEnergy *= square(peak / size);
                peak = size;
            }
            if (size > 0) {
                relativeEnergy += square(re / peak) + square(im / peak);
            }
        }

        /** The largest magnitude of a real or an imaginary part. */
        double peak() {
            return peak;
        }

        /** The root of the mean power of {@code count} values, over {@link #peak}. Those never added are zeros. */
        double relativeRms(int count) {
            return Math.sqrt(relativeEnergy / count);
        }

        private static double square(double x) {
            return x * x;
        }
    }
}
