package org.smradio.launcher.links;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.MatrixFeatures_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;

/** Expectation propagation on one dense block, in double precision, as textbooks print it. */
final class EpOracle {
    private final Alphabet alphabet;
    private final int slots;
    private final int width;
    private final int groups;
    private final ZMatrixRMaj gram;
    private final ZMatrixRMaj matched;
    private final double floor;

    /** For each slot: the site, the cavity and the posterior. */
    private final ZMatrixRMaj[] means;

    private final ZMatrixRMaj[] covariances;
    private final ZMatrixRMaj[] precisions;
    private final ZMatrixRMaj[] pulls;
    private final double[][] chances;

    EpOracle(Link link, Observation observation, int lane) {
        alphabet = link.alphabet();
        width = alphabet.width();
        slots = link.uses() * alphabet.streams();
        groups = observation instanceof CirculantView ? alphabet.streams() : slots;
        DenseForm form = new DenseForm(link);
        form.load(observation);
        ZMatrixRMaj h = matrix(form.channel(), lane);
        double noise = observation.noiseVariance()[lane];
        gram = scaled(1 / noise, DenseBlock.times(adjoint(h), h));
        matched = scaled(1 / noise, DenseBlock.times(adjoint(h), matrix(form.received(), lane)));
        floor = 1e-2 * Math.min(gram.numRows / trace(gram), 1.0 / alphabet.antennas());
        means = new ZMatrixRMaj[slots];
        covariances = new ZMatrixRMaj[slots];
        precisions = new ZMatrixRMaj[slots];
        pulls = new ZMatrixRMaj[slots];
        chances = new double[slots][1 << alphabet.bitsPerStream()];
        Arrays.fill(means, new ZMatrixRMaj(width, 1));
        Arrays.fill(covariances, identity(1.0 / alphabet.antennas()));
    }

    /** The LLRs of the block's bits. */
    double[] run(int rounds, double damping) {
        int bits = alphabet.bitsPerStream();
        double[][] sums = new double[2][slots * bits];
        for (int round = 0; round < rounds; round++) {
            findCavities();
            double weight = Math.pow(40, round / Math.max(rounds - 1.0, 1));
            for (int slot = 0; slot < slots; slot++) {
                findChances(slot);
                for (int label = 0; label < 1 << bits; label++) {
                    for (int bit = 0; bit < bits; bit++) {
                        sums[label >> (bits - 1 - bit) & 1][slot * bits + bit] += weight * chances[slot][label];
                    }
                }
            }
            for (int group = 0; group < groups; group++) {
                match(group, round == 0 ? 1 : damping);
            }
        }
        return IntStream.range(0, slots * bits)
                .mapToDouble(bit -> Math.log(sums[0][bit] / sums[1][bit]))
                .toArray();
    }

    private void findCavities() {
        ZMatrixRMaj precision = gram.copy();
        ZMatrixRMaj pull = matched.copy();
        for (int slot = 0; slot < slots; slot++) {
            ZMatrixRMaj own = inverse(covariances[slot]);
            addAt(precision, slot * width, slot * width, own);
            addAt(pull, slot * width, 0, DenseBlock.times(own, means[slot]));
        }
        ZMatrixRMaj covariance = inverse(precision);
        ZMatrixRMaj mean = DenseBlock.times(covariance, pull);
        for (int slot = 0; slot < slots; slot++) {
            ZMatrixRMaj marginal = inverse(average(
                    slot % groups,
                    s -> CommonOps_ZDRM.extract(covariance, s * width, (s + 1) * width, s * width, (s + 1) * width)));
            ZMatrixRMaj own = inverse(covariances[slot]);
            ZMatrixRMaj ownMean = CommonOps_ZDRM.extract(mean, slot * width, (slot + 1) * width, 0, 1);
            precisions[slot] = sum(marginal, -1, own);
            pulls[slot] = sum(DenseBlock.times(marginal, ownMean), -1, DenseBlock.times(own, means[slot]));
        }
    }

    private void findChances(int slot) {
        double[] own = chances[slot];
        Arrays.setAll(own, label -> {
            ZMatrixRMaj x = vector(slot, label);
            return trace(DenseBlock.times(adjoint(x), sum(DenseBlock.times(precisions[slot], x), -2, pulls[slot])));
        });
        double least = Arrays.stream(own).min().orElseThrow();
        Arrays.setAll(own, label -> Math.exp(least - own[label]));
        double total = Arrays.stream(own).sum();
        Arrays.setAll(own, label -> own[label] / total);
    }

    private void match(int group, double share) {
        ZMatrixRMaj spread = average(group, slot -> {
            ZMatrixRMaj mean = expect(slot, x -> x);
            return expect(slot, x -> DenseBlock.times(sum(x, -1, mean), adjoint(sum(x, -1, mean))));
        });
        spread = sum(spread, 1, identity(floor + 1e-3 * trace(spread)));
        ZMatrixRMaj sharpness = inverse(spread);
        ZMatrixRMaj margin = sum(sum(sharpness, -1, precisions[group]), -0.1, identity(alphabet.antennas()));
        // EJML refuses a matrix that rounding has left short of Hermitian.
        double taken = MatrixFeatures_ZDRM.isPositiveDefinite(sum(margin, 1, adjoint(margin)))
                ? 1
                : Math.min(1, 0.9 / trace(DenseBlock.times(spread, precisions[group])));
        ZMatrixRMaj site = inverse(sum(sharpness, -taken, precisions[group]));
        for (int slot = group; slot < slots; slot += groups) {
            ZMatrixRMaj pull = sum(DenseBlock.times(sharpness, expect(slot, x -> x)), -taken, pulls[slot]);
            means[slot] = sum(scaled(1 - share, means[slot]), share, DenseBlock.times(site, pull));
            covariances[slot] = sum(scaled(1 - share, covariances[slot]), share, site);
        }
    }

    private ZMatrixRMaj expect(int slot, UnaryOperator<ZMatrixRMaj> function) {
        return IntStream.range(0, chances[slot].length)
                .mapToObj(label -> scaled(chances[slot][label], function.apply(vector(slot, label))))
                .reduce((a, b) -> sum(a, 1, b))
                .orElseThrow();
    }

    private ZMatrixRMaj average(int group, IntFunction<ZMatrixRMaj> ofSlot) {
        ZMatrixRMaj mean = new ZMatrixRMaj(width, width);
        for (int slot = group; slot < slots; slot += groups) {
            mean = sum(mean, (double) groups / slots, ofSlot.apply(slot));
        }
        return mean;
    }

    private ZMatrixRMaj vector(int slot, int label) {
        Constellation points = alphabet.constellation();
        Complex point = points.points().get(points.turn(slot / alphabet.streams()), label % points.size());
        ZMatrixRMaj x = new ZMatrixRMaj(width, 1);
        for (int antenna = 0; antenna < width; antenna++) {
            Complex entry =
                    alphabet.spatial().get(label / points.size(), antenna).times(point);
            x.set(antenna, 0, entry.re(), entry.im());
        }
        return x;
    }

    private static ZMatrixRMaj matrix(ComplexBatch batch, int lane) {
        ZMatrixRMaj a = new ZMatrixRMaj(batch.rows(), batch.columns());
        Arrays.setAll(a.data, i -> (i % 2 == 0 ? batch.re() : batch.im())[i / 2 * LANES + lane]);
        return a;
    }

    private static void addAt(ZMatrixRMaj a, int top, int left, ZMatrixRMaj block) {
        for (int i = 0; i < block.data.length; i++) {
            a.data[a.getIndex(top + i / block.getRowStride(), left) + i % block.getRowStride()] += block.data[i];
        }
    }

    private ZMatrixRMaj identity(double scale) {
        return scaled(scale, CommonOps_ZDRM.identity(width));
    }

    /** a + scale·b. */
    private static ZMatrixRMaj sum(ZMatrixRMaj a, double scale, ZMatrixRMaj b) {
        ZMatrixRMaj c = a.createLike();
        Arrays.setAll(c.data, i -> a.data[i] + scale * b.data[i]);
        return c;
    }

    private static ZMatrixRMaj scaled(double scale, ZMatrixRMaj a) {
        return sum(a.createLike(), scale, a);
    }

    private static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    private static ZMatrixRMaj inverse(ZMatrixRMaj a) {
        ZMatrixRMaj inverse = a.copy();
        CommonOps_ZDRM.invert(inverse);
        return inverse;
    }

    private static double trace(ZMatrixRMaj a) {
        return IntStream.range(0, a.numRows).mapToDouble(i -> a.getReal(i, i)).sum();
    }
}
