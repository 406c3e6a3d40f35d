package org.smradio.plugins.receivers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Link;
import org.smradio.api.view.PerUseView;
import org.smradio.plugins.receivers.ep.EpVariant;

/** Real-valued EP on independent uses, in double precision, for a grid whose in-phase bits come first in its labels. */
final class RealEpOracle {
    private final Link link;
    private final int imLevels;
    private final boolean textbook;
    private final int lane;
    private final int parts;
    private final int size;

    RealEpOracle(Link link, int imLevels, EpVariant variant, int lane) {
        this.link = link;
        this.imLevels = imLevels;
        this.lane = lane;
        textbook = variant == EpVariant.TEXTBOOK;
        parts = imLevels > 1 ? 2 : 1;
        size = parts * link.alphabet().streams();
    }

    /** One unknown's levels, and the a-priori LLRs of their bits. */
    private record Unknown(double[] levels, double[] priors) {
        double[] probabilities(double precision, double naturalMean) {
            double[] costs = new double[levels.length];
            Arrays.setAll(
                    costs,
                    k -> levels[k] * (precision * levels[k] / 2 - naturalMean)
                            + IntStream.range(0, priors.length)
                                    .mapToDouble(i -> bit(k, i) * priors[i])
                                    .sum());
            double least = Arrays.stream(costs).min().orElseThrow();
            double total =
                    Arrays.stream(costs).map(cost -> Math.exp(least - cost)).sum();
            return Arrays.stream(costs)
                    .map(cost -> Math.exp(least - cost) / total)
                    .toArray();
        }

        int bit(int level, int i) {
            return (level >> (priors.length - 1 - i)) & 1;
        }

        double expect(double[] probabilities, IntToDoubleFunction function) {
            return IntStream.range(0, levels.length)
                    .mapToDouble(k -> probabilities[k] * function.applyAsDouble(k))
                    .sum();
        }
    }

    /** The extrinsic LLRs of the last round. */
    double[] run(int rounds, double damping, double[] priors, boolean startFromPriors) {
        double[] llrs = new double[priors.length];
        for (int use = 0, bit = 0; use < link.uses(); use++) {
            Unknown[] unknowns = new Unknown[size];
            int firstBit = bit;
            for (int i = 0; i < size; i++) {
                double[] levels = levels(i % parts);
                int bits = Integer.numberOfTrailingZeros(levels.length);
                unknowns[i] = new Unknown(levels, Arrays.copyOfRange(priors, bit, bit + bits));
                bit += bits;
            }
            double[][] probabilities = iterate(use, unknowns, rounds, damping, startFromPriors);
            for (int i = 0, at = firstBit; i < size; i++) {
                Unknown unknown = unknowns[i];
                for (int own : IntStream.range(0, unknown.priors().length).toArray()) {
                    double zero = unknown.expect(probabilities[i], k -> 1 - unknown.bit(k, own));
                    double one = unknown.expect(probabilities[i], k -> unknown.bit(k, own));
                    llrs[at++] = Math.log(zero / one) - unknown.priors()[own];
                }
            }
        }
        return llrs;
    }

    private double[] levels(int part) {
        ComplexTable points = link.alphabet().constellation().points();
        double scale = link.alphabet().spatial().re(0, 0);
        return IntStream.range(0, part == 0 ? points.columns() / imLevels : imLevels)
                .mapToDouble(k -> scale * (part == 0 ? points.re(0, k * imLevels) : points.im(0, k)))
                .toArray();
    }

    private double[][] iterate(int use, Unknown[] unknowns, int rounds, double damping, boolean startFromPriors) {
        double[][] system = system(use);
        double gain = IntStream.range(0, size)
                .mapToDouble(i -> system[i][i])
                .average()
                .orElseThrow();
        double floor = 0.01 / Math.max(gain, size);
        double[] precisions = new double[size];
        double[] naturalMeans = new double[size];
        double[][] cavities = new double[size][2];
        double[][] probabilities = new double[size][];
        for (int round = 0; round <= rounds; round++) {
            for (int i = 0; i < size; i++) {
                Unknown unknown = unknowns[i];
                probabilities[i] = unknown.probabilities(cavities[i][0], cavities[i][1]);
                double mean = unknown.expect(probabilities[i], k -> unknown.levels()[k]);
                double variance = unknown.expect(probabilities[i], k -> Math.pow(unknown.levels()[k] - mean, 2))
                        + (round > 0 || startFromPriors ? floor : 0);
                boolean valid = round == 0 || 1 / variance - cavities[i][0] > (textbook ? 0 : size / 10.0);
                double taken = valid ? 1 : Math.min(1, 0.9 / (variance * cavities[i][0]));
                double share = round == 0 ? 1 : (valid || !textbook ? damping : 0);
                precisions[i] += share * (1 / variance - taken * cavities[i][0] - precisions[i]);
                naturalMeans[i] += share * (mean / variance - taken * cavities[i][1] - naturalMeans[i]);
            }
            cavities = cavities(system, precisions, naturalMeans);
        }
        return probabilities;
    }

    /** The precision and the natural mean of each. */
    private double[][] cavities(double[][] system, double[] precisions, double[] naturalMeans) {
        ZMatrixRMaj covariance = new ZMatrixRMaj(size, size);
        for (int i = 0; i < size * size; i++) {
            covariance.set(
                    i / size,
                    i % size,
                    system[i / size][i % size] + (i / size == i % size ? precisions[i / size] : 0),
                    0);
        }
        CommonOps_ZDRM.invert(covariance);
        double[][] cavities = new double[size][];
        Arrays.setAll(cavities, i -> {
            double mean = IntStream.range(0, size)
                    .mapToDouble(j -> covariance.getReal(i, j) * (system[j][size] + naturalMeans[j]))
                    .sum();
            double variance = covariance.getReal(i, i);
            return new double[] {1 / variance - precisions[i], mean / variance - naturalMeans[i]};
        });
        return cavities;
    }

    /** Aᵀ·[A y] over the variance of one real sample, for the real-valued channel A. */
    private double[][] system(int use) {
        PerUseView view = (PerUseView) link.observation();
        double[][] system = new double[size][size + 1];
        for (int rx = 0; rx < link.antennas().rx(); rx++) {
            Complex[] row = new Complex[size + 1];
            for (int i = 0; i <= size; i++) {
                ComplexBatch batch = i < size ? view.channel() : view.received();
                int at = batch.offset(use, rx, i < size ? i / parts : 0) + lane;
                Complex entry = new Complex(batch.re()[at], batch.im()[at]);
                row[i] = i % parts == 0 ? entry : entry.times(new Complex(0, 1));
            }
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= size; j++) {
                    system[i][j] += 2 * row[i].conjugate().times(row[j]).re() / view.noiseVariance()[lane];
                }
            }
        }
        return system;
    }
}
