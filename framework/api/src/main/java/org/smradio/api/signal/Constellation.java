package org.smradio.api.signal;

import java.util.List;

/** The points of a modulation by label, with mean energy 1. They may rotate from use to use, as in π/2-BPSK. */
public final class Constellation {
    private final ComplexTable points;

    private Constellation(List<Complex> byLabel, List<Complex> turns) {
        if (Integer.bitCount(byLabel.size()) != 1 || turns.isEmpty()) {
            throw new IllegalArgumentException("A constellation has a power of two of points, not " + byLabel.size());
        }
        double energy = byLabel.stream().mapToDouble(Complex::power).average().orElseThrow();
        if (!(energy > 0 && Double.isFinite(energy))) {
            throw new IllegalArgumentException("A constellation needs finite points that are not all zero");
        }
        points = new ComplexTable(
                turns.size(),
                byLabel.size(),
                (turn, label) -> byLabel.get(label).times(turns.get(turn)).times(1 / Math.sqrt(energy)));
    }

    /** Scales the points to mean energy 1. */
    public static Constellation of(List<Complex> byLabel) {
        return new Constellation(byLabel, List.of(Complex.ONE));
    }

    /** As {@link #of}; use i of a block is multiplied by {@code turns[i mod turns.size()]}, each of magnitude 1. */
    public static Constellation turning(List<Complex> byLabel, List<Complex> turns) {
        return new Constellation(byLabel, turns);
    }

    public int size() {
        return points.columns();
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(size());
    }

    /** {@code [turn][label]}, where a turn is one of the constellation's rotations. */
    public ComplexTable points() {
        return points;
    }

    /** The row of {@link #points} that applies to a use of the block. */
    public int turn(int use) {
        return use % points.rows();
    }
}
