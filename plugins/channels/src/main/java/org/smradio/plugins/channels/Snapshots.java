package org.smradio.plugins.channels;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.files.npy.NumericArray;
import org.smradio.plugins.channels.Axes.Axis;

/**
 * The gains of a measured channel between the antennas in use, as {@code [snapshot][rx][tx][subcarrier]}, scaled by one
 * factor to a mean power of 1. Snapshots in which all of these gains are zero are left out. Immutable, and shared by all
 * threads.
 */
final class Snapshots {
    private static final long MEGABYTE = 1 << 20;

    /** The snapshots that are kept, the antenna pairs in each, and the subcarriers of each pair. */
    final int count;

    final int pairs;
    final int subcarriers;

    /** Each real part is followed by its imaginary part. */
    private final float[] values;

    /** What to take from the file with this hash. The lists give the file's antenna for each of the link's. */
    record Selection(String sha256, Optional<String> variable, Axes axes, List<Integer> rx, List<Integer> tx) {
        int snapshots() {
            return axes.size(Axis.SNAPSHOT);
        }

        int subcarriers() {
            return axes.size(Axis.SUBCARRIER);
        }

        int pairs() {
            return rx.size() * tx.size();
        }
    }

    /** Reads the file twice, so that any scale that a double holds will do. */
    Snapshots(DataFile file, Selection selection) {
        NumericArray array = NumericArray.open(file, selection.variable());
        pairs = selection.pairs();
        subcarriers = selection.subcarriers();
        int each = pairs * subcarriers;
        values = allocate(
                file, selection.snapshots() * each, Runtime.getRuntime().maxMemory());
        Energy power = new Energy();
        BitSet kept = new BitSet();
        array.forEach((position, re, im) -> {
            int target = target(selection, position);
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
        count = kept.cardinality();
        double rms = Math.sqrt(power.relativeEnergy / (count * each));
        array.forEach((position, re, im) -> {
            int target = target(selection, position);
            if (target >= 0) {
                values[2 * target] = (float) (re / power.peak / rms);
                values[2 * target + 1] = (float) (im / power.peak / rms);
            }
        });
        for (int to = 0, from = kept.nextSetBit(0); from >= 0; to++, from = kept.nextSetBit(from + 1)) {
            System.arraycopy(values, 2 * from * each, values, 2 * to * each, 2 * each);
        }
    }

    /** Where the value at a position of the file goes, or −1 if its antennas are not in use. */
    private int target(Selection selection, int position) {
        Axes axes = selection.axes();
        int row = selection.rx().indexOf(axes.index(Axis.RX, position));
        int column = selection.tx().indexOf(axes.index(Axis.TX, position));
        int response =
                offset(axes.index(Axis.SNAPSHOT, position), row * selection.tx().size() + column);
        return row < 0 || column < 0 ? -1 : response + axes.index(Axis.SUBCARRIER, position);
    }

    /** Two floats for each gain. A quarter of the heap is left for the rest of the program. */
    static float[] allocate(DataFile file, int gains, long heapBytes) {
        try {
            if (2L * Float.BYTES * gains > heapBytes / 4 * 3) {
                throw tooLarge(file, gains, heapBytes);
            }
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

    /** Where subcarrier 0 of a response is; the other subcarriers follow it. */
    int offset(int snapshot, int pair) {
        return (snapshot * pairs + pair) * subcarriers;
    }

    float re(int position) {
        return values[2 * position];
    }

    float im(int position) {
        return values[2 * position + 1];
    }

    /** The energy of finite values other than 0, kept relative to their peak so that no square overflows or underflows. */
    private static final class Energy {
        /** The largest magnitude of a real or an imaginary part. */
        private double peak;

        private double relativeEnergy;

        void add(double re, double im) {
            double size = Math.max(Math.abs(re), Math.abs(im));
            if (size > peak) {
                relativeEnergy *= square(peak / size);
                peak = size;
            }
            relativeEnergy += square(re / peak) + square(im / peak);
        }

        private static double square(double x) {
            return x * x;
        }
    }
}
