package org.smradio.plugins.channels;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Batches;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;

/**
 * The direct path between two arrays whose centres lie on the x axis. Each pair of antennas has the same power, and the
 * phase of its own distance: spherical waves, or plane waves if no distance is given.
 */
final class LineOfSight {
    static final Param<Double> DISTANCE_M = Param.number("distance_m")
            .unlessGiven("so far that the waves are plane, and the line of sight has rank 1")
            .range(1e-3, 1e8)
            .help(
                    "The distance between the centres of the arrays, in metres. The line of sight then has spherical waves.");

    static final List<Param<?>> PARAMS = Stream.<Param<?>>concat(Stream.of(DISTANCE_M), AntennaArray.PARAMS.stream())
            .toList();

    /** Of the longest path over the shortest, at which their free-space losses differ by 1 dB. */
    private static final double MAX_RATIO = 1.122;

    private final AntennaArray tx;
    private final AntennaArray rx;

    /** In wavelengths. */
    private final Optional<Double> distance;

    /** For settings that {@link #check} accepts. */
    LineOfSight(Antennas antennas, Settings settings) {
        tx = AntennaArray.TX.array(antennas.tx(), 1, settings);
        rx = AntennaArray.RX.array(antennas.rx(), -1, settings);
        distance = settings.find(DISTANCE_M).map(metres -> metres / AntennaArray.wavelengthMetres(settings));
    }

    /** {@code present} says whether the channel has a line of sight. */
    static Support check(Antennas antennas, Settings settings, boolean present) {
        Optional<String> given = PARAMS.stream()
                .map(Param::name)
                .filter(settings.values()::containsKey)
                .findFirst();
        if (given.isEmpty()) {
            return Support.yes();
        }
        if (!present) {
            return Support.no(
                            "has no line of sight, which is all that " + given.get() + " acts on",
                            "Add k_factor_db, or use one of cdl-a to cdl-e, whose scattered paths depend on the arrays too.")
                    .about(given.get());
        }
        Support arrays = AntennaArray.check(antennas, settings);
        return arrays.equals(Support.yes()) ? new LineOfSight(antennas, settings).checkDistance() : arrays;
    }

    private Support checkDistance() {
        DoubleSummaryStatistics excess = IntStream.range(0, rx.size() * tx.size())
                .mapToDouble(pair -> excess(pair / tx.size(), pair % tx.size()))
                .summaryStatistics();
        return distance.isEmpty() || distance.get() + excess.getMax() <= MAX_RATIO * (distance.get() + excess.getMin())
                ? Support.yes()
                : Support.doubtful(
                                "gives all pairs of antennas the same power, but these arrays are so close that their"
                                        + " free-space losses differ by more than 1 dB",
                                "Raise distance_m, or lower spacing_wavelengths.")
                        .about(DISTANCE_M.name());
    }

    /** The gains, {@code [rx][tx]}. */
    ComplexTable gains(double power) {
        return new ComplexTable(
                rx.size(), tx.size(), (r, t) -> Complex.polar(Math.sqrt(power), 0 - 2 * Math.PI * excess(r, t)));
    }

    /** How much longer the path between two antennas is than that between the centres. */
    private double excess(int r, int t) {
        AntennaArray.Vector offset = rx.position(r).plus(-1, tx.position(t));
        if (distance.isEmpty()) {
            return offset.x();
        }
        // √(R² + s) − R, in a form that loses no digits when R is large.
        double centres = distance.get();
        double surplus = 2 * centres * offset.x() + offset.dot(offset);
        return surplus / (Math.sqrt(Math.max(0, centres * centres + surplus)) + centres);
    }

    /** Writes the same gains into every lane of one matrix. */
    static void write(ComplexTable matrix, ComplexBatch gains, int index) {
        for (int r = 0; r < matrix.rows(); r++) {
            for (int t = 0; t < matrix.columns(); t++) {
                int at = gains.offset(index, r, t);
                Arrays.fill(gains.re(), at, at + Batches.LANES, matrix.re(r, t));
                Arrays.fill(gains.im(), at, at + Batches.LANES, matrix.im(r, t));
            }
        }
    }
}
