package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.Rows;

/** The Kronecker model: E[h(r, t)·h(r′, t′)*] is the product of one correlation at each end. */
final class AntennaCorrelation {
    static final Param<String> CORRELATION = Param.text("correlation")
            .unlessGiven("none")
            .help(
                    "The correlation between antennas: 3GPP's low, medium or high, or a coefficient from 0 to 1 for neighbours at both ends.");
    static final Param<Double> TX_CORRELATION = atOneEnd("tx", "transmit");
    static final Param<Double> RX_CORRELATION = atOneEnd("rx", "receive");

    /** Keeps the Cholesky factorisation possible where antennas are almost fully correlated. */
    private static final double JITTER = 1e-10;

    /** The correlation between the outermost antennas at each end, from TS 38.101-4 B.2.3.1 and TS 38.104 G.2.3.1. */
    private record Level(double tx, double rx) {}

    private static final Map<String, Level> LEVELS =
            Map.of("low", new Level(0, 0), "medium", new Level(0.3, 0.9), "high", new Level(0.9, 0.9));

    // Lower Cholesky factors.
    private final ComplexTable txFactor;
    private final ComplexTable rxFactor;
    private final boolean independent;

    /** For settings that {@link #check} accepts. */
    AntennaCorrelation(Antennas antennas, Settings settings) {
        String word = word(settings);
        Optional<Level> level = Optional.ofNullable(LEVELS.get(word));
        double[] tx = byDistance(
                antennas.tx(), settings.find(TX_CORRELATION).or(() -> coefficient(word)), level.map(Level::tx));
        double[] rx = byDistance(
                antennas.rx(), settings.find(RX_CORRELATION).or(() -> coefficient(word)), level.map(Level::rx));
        independent = Arrays.stream(tx).sum() == 1 && Arrays.stream(rx).sum() == 1;
        txFactor = factor(tx);
        rxFactor = factor(rx);
    }

    private static Param<Double> atOneEnd(String end, String word) {
        return Param.number(end + "_correlation")
                .unlessGiven("as correlation says")
                .range(0, 1)
                .help("The correlation coefficient of neighbouring " + word
                        + " antennas. It falls exponentially with their distance.");
    }

    static Support check(Settings settings) {
        String word = word(settings);
        return LEVELS.containsKey(word) || coefficient(word).isPresent()
                ? Support.yes()
                : Support.no(
                                "does not know the correlation '" + settings.get(CORRELATION) + "'",
                                "Set correlation to low, medium, high, or a number from 0 to 1 such as 0.5.")
                        .about(CORRELATION.name());
    }

    private static String word(Settings settings) {
        return settings.find(CORRELATION).orElse("low").toLowerCase(Locale.ROOT);
    }

    private static Optional<Double> coefficient(String word) {
        return Optional.of(word)
                .filter(text -> text.matches("\\+?(\\d+(\\.\\d*)?|\\.\\d+)(e[-+]?\\d+)?"))
                .map(Double::valueOf)
                .filter(value -> value <= 1);
    }

    /** The correlation of two antennas, by how far apart they are. */
    private static double[] byDistance(int antennas, Optional<Double> neighbours, Optional<Double> outermost) {
        return IntStream.range(0, antennas)
                .mapToDouble(distance -> neighbours.isPresent()
                        ? StrictMath.pow(neighbours.get(), distance)
                        : StrictMath.pow(
                                outermost.orElseThrow(), StrictMath.pow(distance / Math.max(1.0, antennas - 1), 2)))
                .toArray();
    }

    private static ComplexTable factor(double[] byDistance) {
        int size = byDistance.length;
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix.setReal(row, column, byDistance[Math.abs(row - column)] + (row == column ? JITTER : 0));
            }
        }
        var cholesky = DecompositionFactory_ZDRM.chol(size, true);
        if (!cholesky.decompose(matrix)) {
            throw new IllegalStateException("Not a correlation: " + Arrays.toString(byDistance));
        }
        ZMatrixRMaj lower = cholesky.getT(null);
        return new ComplexTable(size, size, (row, column) -> new Complex(lower.getReal(row, column), 0));
    }

    /** Turns one matrix of independent Gaussians into one with this correlation, and the same power. */
    void colour(ComplexBatch gains, int index) {
        if (independent) {
            return;
        }
        mix(rxFactor, gains, gains.offset(index), gains.columns() * LANES);
        for (int rx = 0; rx < gains.rows(); rx++) {
            mix(txFactor, gains, gains.offset(index, rx), LANES);
        }
    }

    /** Multiplies consecutive runs by a lower triangle, in place: from the last, which no other needs. */
    private static void mix(ComplexTable lower, ComplexBatch gains, int at, int length) {
        for (int row = lower.rows() - 1; row > 0; row--) {
            int to = at + row * length;
            Rows.scale(gains, to, lower.re(row, row), 0, gains, to, length);
            for (int column = 0; column < row; column++) {
                Rows.addScaled(gains, at + column * length, lower.re(row, column), 0, gains, to, length);
            }
        }
    }
}
