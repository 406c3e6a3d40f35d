package org.smradio.host.simulation.theory;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;

/** Sums of pairwise error probabilities over an alphabet. */
final class PairwiseErrors {
    /** Distances within 0.1 % count as their mean, which bounds the work for an irregular codebook. */
    private static final double RESOLUTION = 1000;

    private final Alphabet alphabet;
    private final boolean summed;

    /** @param summed whether the receiver gets the plain sum of the antennas, with no gain of its own for each */
    PairwiseErrors(Alphabet alphabet, boolean summed) {
        this.alphabet = alphabet;
        this.summed = summed;
    }

    /** Every wrong vector of a use, weighted by its wrong bits: at least the BER of maximum likelihood. */
    CraigIntegral union() {
        int bits = alphabet.bitsPerUse();
        List<double[]> vectors = IntStream.range(0, 1 << bits)
                .mapToObj(label -> vector(label, alphabet.streams()))
                .toList();
        CraigIntegral sum = new CraigIntegral(RESOLUTION);
        for (int a = 0; a < vectors.size(); a++) {
            for (int b = 0; b < a; b++) {
                sum.addPair(
                        squaredDistance(vectors.get(a), vectors.get(b)),
                        2.0 * Integer.bitCount(a ^ b) / (bits * vectors.size()));
            }
        }
        return sum;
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
