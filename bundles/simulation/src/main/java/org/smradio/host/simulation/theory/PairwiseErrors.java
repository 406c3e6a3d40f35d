package org.smradio.host.simulation.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;

/** Sums of pairwise error probabilities over an alphabet. */
final class PairwiseErrors {
    /** Distances within 0.1 % count as their mean, which bounds the work for an irregular codebook. */
    private static final double RESOLUTION = 1000;

    /** With a line of sight, pairs differ in two numbers, so they are grouped within 1 %. The error is of second order. */
    private static final double RICIAN_RESOLUTION = 100;

    private final Alphabet alphabet;
    private final boolean summed;

    /** @param summed whether the receiver gets the plain sum of the antennas, with no gain of its own for each */
    PairwiseErrors(Alphabet alphabet, boolean summed) {
        this.alphabet = alphabet;
        this.summed = summed;
    }

    /** Every wrong vector of a use, weighted by its wrong bits: at least the BER of maximum likelihood. */
    CraigIntegral union() {
        CraigIntegral sum = new CraigIntegral(RESOLUTION);
        forEachPair(false, (a, b, errors) -> sum.addPair(squaredDistance(a, b), errors));
        return sum;
    }

    /** The same in correlated or Rician fading, as a function of Es/N0. */
    DoubleUnaryOperator union(KroneckerFading fading) {
        Map<Long, RicianPairs> byRiceFactor = new TreeMap<>();
        Complex[] difference = new Complex[alphabet.streams() * alphabet.width()];
        forEachPair(false, (a, b, errors) -> {
            Arrays.setAll(difference, t -> new Complex(a[2 * t] - b[2 * t], a[2 * t + 1] - b[2 * t + 1]));
            double direct = fading.directEnergy(difference);
            double scattered = fading.scatteredEnergy(difference);
            // What is left of a line of sight that cancels is rounding.
            double riceFactor = direct < 1e-12 ? 0 : direct / scattered;
            byRiceFactor
                    .computeIfAbsent(Math.round(RICIAN_RESOLUTION * Math.log(riceFactor)), first -> new RicianPairs())
                    .add(direct, scattered, errors);
        });
        return snr -> byRiceFactor.values().stream()
                .mapToDouble(pairs -> pairs.sum.ber(fading.gain(pairs.directShares / pairs.weight), snr))
                .sum();
    }

    /** Pairs whose differences get the same share of their energy through the line of sight. */
    private static final class RicianPairs {
        private final CraigIntegral sum = new CraigIntegral(RICIAN_RESOLUTION);
        private double weight;
        private double directShares;

        void add(double direct, double scattered, double errors) {
            sum.addPair(direct + scattered, errors);
            weight += errors;
            directShares += direct == 0 ? 0 : errors * direct / (direct + scattered);
        }
    }

    interface PairVisitor {
        /** {@code errors} is what taking either vector for the other adds to the BER. */
        void visit(double[] a, double[] b, double errors);
    }

    /** With {@code oneBit}, only the pairs whose labels differ in one bit. */
    void forEachPair(boolean oneBit, PairVisitor visitor) {
        int bits = alphabet.bitsPerUse();
        List<double[]> vectors = IntStream.range(0, 1 << bits)
                .mapToObj(label -> vector(label, alphabet.streams()))
                .toList();
        for (int a = 0; a < vectors.size(); a++) {
            for (int b = 0; b < a; b++) {
                int wrong = Integer.bitCount(a ^ b);
                if (wrong == 1 || !oneBit) {
                    visitor.visit(vectors.get(a), vectors.get(b), 2.0 * wrong / (bits * vectors.size()));
                }
            }
        }
    }

    /** The errors that remain if the receiver is told every other bit: at most the BER of any receiver. */
    CraigIntegral oneBitUnknown() {
        int bits = alphabet.bitsPerStream();
        CraigIntegral sum = new CraigIntegral(RESOLUTION);
        for (int label = 0; label < 1 << bits; label++) {
            double[] sent = vector(label, 1);
            for (int bit = 0; bit < bits; bit++) {
                sum.addPair(squaredDistance(sent, vector(label ^ (1 << bit), 1)), 1.0 / (bits * (1 << bits)));
            }
        }
        return sum;
    }

    /** The energy with which the first spatial vector arrives. */
    double firstEnergy() {
        Complex sum = IntStream.range(0, alphabet.width())
                .mapToObj(antenna -> alphabet.spatial().get(0, antenna))
                .reduce(Complex.ZERO, Complex::plus);
        return summed ? sum.power() : alphabet.spatial().energy(0);
    }

    /** Real and imaginary parts in turn. */
    private double[] vector(int labels, int streams) {
        Constellation constellation = alphabet.constellation();
        double[] parts = new double[summed ? 2 : 2 * streams * alphabet.width()];
        for (int stream = 0; stream < streams; stream++) {
            int label = (labels >> (stream * alphabet.bitsPerStream())) % (1 << alphabet.bitsPerStream());
            Complex point = constellation.points().get(0, label % constellation.size());
            for (int antenna = 0; antenna < alphabet.width(); antenna++) {
                Complex value = alphabet.spatial()
                        .get(label / constellation.size(), antenna)
                        .times(point);
                int at = summed ? 0 : 2 * (stream * alphabet.width() + antenna);
                parts[at] += value.re();
                parts[at + 1] += value.im();
            }
        }
        return parts;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        // What is left of two equal vectors is rounding.
        return sum < 1e-12 ? 0 : sum;
    }
}
