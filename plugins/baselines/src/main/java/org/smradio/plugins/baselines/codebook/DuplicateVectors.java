package org.smradio.plugins.baselines.codebook;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;

/** Finds two labels that send the same vector, which no receiver could tell apart. */
final class DuplicateVectors {
    /** Relative to the r.m.s. length of a vector. It catches numbers that were saved with four decimals. */
    private static final double TOLERANCE = 1e-3;

    private final Alphabet alphabet;
    private final int points;

    DuplicateVectors(Alphabet alphabet) {
        this.alphabet = alphabet;
        points = alphabet.constellation().size();
    }

    /** Close vectors have close projections on any line, so only neighbours along one projection are compared. */
    void refuse(Table table) {
        double[] first = projections(1);
        double[] second = projections(2);
        int[] order = IntStream.range(0, first.length)
                .boxed()
                .sorted(Comparator.comparingDouble(label -> first[label]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] along = Arrays.stream(order).mapToDouble(label -> first[label]).toArray();
        double[] across =
                Arrays.stream(order).mapToDouble(label -> second[label]).toArray();
        for (int i = 0; i < order.length; i++) {
            for (int j = i + 1; j < order.length && along[j] - along[i] < TOLERANCE; j++) {
                if (Math.abs(across[j] - across[i]) < TOLERANCE && collide(order[i], order[j])) {
                    throw refusal(Math.min(order[i], order[j]), Math.max(order[i], order[j]), table);
                }
            }
        }
    }

    /** Each label's projection on a unit vector that no alphabet's symmetry is likely to share. */
    private double[] projections(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] projections = new double[1 << alphabet.bitsPerStream()];
        for (int antenna = 0; antenna < alphabet.width(); antenna++) {
            Complex direction = Complex.polar(1 / Math.sqrt(alphabet.width()), random.nextDouble(2 * Math.PI));
            for (int label = 0; label < projections.length; label++) {
                projections[label] += sent(label, antenna).times(direction).re();
            }
        }
        return projections;
    }

    private Complex sent(int label, int antenna) {
        Complex point = alphabet.constellation().points().get(0, label % points);
        return alphabet.spatial().get(label / points, antenna).times(point);
    }

    private boolean collide(int label, int other) {
        double distance = 0;
        for (int antenna = 0; antenna < alphabet.width() && distance < TOLERANCE * TOLERANCE; antenna++) {
            distance += sent(label, antenna).minus(sent(other, antenna)).power();
        }
        return distance < TOLERANCE * TOLERANCE;
    }

    private BadInputException refusal(int earlier, int later, Table table) {
        int row = later / points;
        int earlierRow = earlier / points;
        if (row == earlierRow) {
            return table.fault(
                    row,
                    table.row(row) + " is zero, or nearly, so it sends the same vector with different points.",
                    "Replace the row, or set rows to whole.");
        }
        String both = table.row(earlierRow) + " and " + table.row(row);
        if (collide(earlierRow * points + later % points, later)) {
            return table.fault(
                    row,
                    both + " are the same vector, to within 0.1 %, so no receiver can tell their labels apart.",
                    "Change one of them. Rows count from 0.");
        }
        return table.fault(
                row,
                both + " send the same vector, with the modulation's points " + earlier % points + " and "
                        + later % points + ".",
                "Rotate or change one of the rows, use another modulation, or set rows to whole.");
    }
}
