package org.smradio.plugins.receivers;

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
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.DenseForm;
import org.smradio.plugins.receivers.ep.EpVariant;

/** Expectation propagation on one dense block, in double precision. */
final class EpOracle {
    private final Alphabet alphabet;
    private final int slots;
    private final int width;
    private final int groups;
    private final int reach;
    private final ZMatrixRMaj gram;
    private final ZMatrixRMaj matched;
    private final double floor;

    /** For each slot: the site, the cavity and the posterior. */
    private final ZMatrixRMaj[] means;

    private final ZMatrixRMaj[] covariances;
    private final ZMatrixRMaj[] precisions;
    private final ZMatrixRMaj[] naturalMeans;
    private final double[][] costs;
    private final double[][] chances;

    /** For each group: the posteriors' mean covariance. */
    private final ZMatrixRMaj[] spreads;

    private final boolean textbook;
    private double[] priors;

    EpOracle(Link link, EpVariant variant, int lane) {
        Observation observation = link.observation();
        textbook = variant == EpVariant.TEXTBOOK;
        alphabet = link.alphabet();
        width = alphabet.width();
        slots = link.uses() * alphabet.streams();
        groups = observation instanceof CirculantView ? alphabet.streams() : slots;
        reach = observation instanceof PerUseView ? 0 : 2;
        spreads = new ZMatrixRMaj[groups];
        DenseForm form = new DenseForm(link);
        form.load(observation);
        ZMatrixRMaj h = matrix(form.channel(), lane);
        double noise = observation.noiseVariance()[lane];
        gram = scaled(1 / noise, times(adjoint(h), h));
        matched = scaled(1 / noise, times(adjoint(h), matrix(form.received(), lane)));
        floor = 1e-2 * Math.min(gram.numRows / trace(gram), 1.0 / alphabet.antennas());
        means = new ZMatrixRMaj[slots];
        covariances = new ZMatrixRMaj[slots];
        precisions = new ZMatrixRMaj[slots];
        naturalMeans = new ZMatrixRMaj[slots];
        costs = new double[slots][1 << alphabet.bitsPerStream()];
        chances = new double[slots][1 << alphabet.bitsPerStream()];
        Arrays.fill(means, new ZMatrixRMaj(width, 1));
        Arrays.fill(covariances, identity(1.0 / alphabet.antennas()));
    }

    /** The extrinsic LLRs of the block's bits. The priors may be null. */
    double[] run(int rounds, double damping, double[] givenPriors) {
        int bits = alphabet.bitsPerStream();
        priors = givenPriors == null ? new double[slots * bits] : givenPriors;
        if (givenPriors != null) {
            startFromPriors();
        }
        double[][] sums = new double[2][slots * bits];
        double freedom = 2 * width * interferers();
        double[] firstSizes = new double[slots];
        for (int round = 0; round < rounds; round++) {
            findCavities();
            if (round == 0) {
                Arrays.setAll(firstSizes, slot -> trace(precisions[slot]));
            }
            IntStream.range(0, slots).forEach(this::findChances);
            Arrays.setAll(spreads, this::spread);
            if (textbook && round == rounds - 1) {
                return IntStream.range(0, slots * bits)
                        .mapToDouble(bit -> llr(bit / bits, bits - 1 - bit % bits) - priors[bit])
                        .toArray();
            }
            double[] residuals =
                    IntStream.range(0, slots).mapToDouble(this::residual).toArray();
            double weight = Math.pow(100, round / Math.max(rounds - 1.0, 1));
            for (int slot = 0; slot < slots; slot++) {
                double share = Math.max(1 - firstSizes[slot] / trace(precisions[slot]), 1e-9);
                double scale = 1 + 2 * share * Math.max(meanNear(slot, residuals) - 1, 0);
                for (int bit = 0; bit < bits; bit++) {
                    double llr = llr(slot, bits - 1 - bit) - priors[slot * bits + bit];
                    llr = Math.copySign(freedom / share * Math.log1p(Math.abs(llr) * share / freedom / scale), llr);
                    sums[0][slot * bits + bit] += weight / (1 + Math.exp(-llr));
                    sums[1][slot * bits + bit] += weight / (1 + Math.exp(llr));
                }
            }
            for (int group = 0; group < groups; group++) {
                if (textbook) {
                    matchNaturalParameters(group, damping);
                } else {
                    match(group, round == 0 ? 1 : damping);
                }
            }
        }
        return IntStream.range(0, slots * bits)
                .mapToDouble(bit -> Math.log(sums[0][bit] / sums[1][bit]))
                .toArray();
    }

    private void startFromPriors() {
        Arrays.fill(precisions, identity(0));
        Arrays.fill(naturalMeans, new ZMatrixRMaj(width, 1));
        IntStream.range(0, slots).forEach(this::findChances);
        Arrays.setAll(spreads, this::spread);
        Arrays.setAll(means, slot -> expect(slot, x -> x));
        Arrays.setAll(covariances, slot -> raisedSpread(slot % groups));
    }

    private ZMatrixRMaj raisedSpread(int group) {
        return sum(spreads[group], 1, identity(floor + 1e-3 * trace(spreads[group])));
    }

    private void matchNaturalParameters(int group, double share) {
        ZMatrixRMaj sharpness = inverse(raisedSpread(group));
        ZMatrixRMaj matchedPrecision = sum(sharpness, -1, precisions[group]);
        if (!MatrixFeatures_ZDRM.isPositiveDefinite(sum(matchedPrecision, 1, adjoint(matchedPrecision)))) {
            return;
        }
        for (int slot = group; slot < slots; slot += groups) {
            ZMatrixRMaj kept = scaled(1 - share, inverse(covariances[slot]));
            ZMatrixRMaj pull = sum(times(sharpness, expect(slot, x -> x)), -1, naturalMeans[slot]);
            covariances[slot] = inverse(sum(kept, share, matchedPrecision));
            means[slot] = times(covariances[slot], sum(times(kept, means[slot]), share, pull));
        }
    }

    private double llr(int slot, int shift) {
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
        double[] sums = new double[2];
        for (int label = 0; label < costs[slot].length; label++) {
            least[label >> shift & 1] = Math.min(least[label >> shift & 1], costs[slot][label]);
        }
        for (int label = 0; label < costs[slot].length; label++) {
            sums[label >> shift & 1] += Math.exp(least[label >> shift & 1] - costs[slot][label]);
        }
        return least[1] - least[0] + Math.log(sums[0] / sums[1]);
    }

    private double interferers() {
        double[] energies = IntStream.range(0, slots * slots)
                .filter(pair -> pair / slots != pair % slots)
                .mapToObj(pair -> block(gram, pair / slots, pair % slots))
                .mapToDouble(block -> trace(times(adjoint(block), block)))
                .toArray();
        double sum = Arrays.stream(energies).sum();
        return Math.max(
                1, sum * sum / slots / Arrays.stream(energies).map(e -> e * e).sum());
    }

    private double residual(int slot) {
        ZMatrixRMaj precision = precisions[slot];
        ZMatrixRMaj gradient = sum(naturalMeans[slot], -1, times(precision, expect(slot, x -> x)));
        ZMatrixRMaj covariance = inverse(sum(precision, 1e-4 * trace(precision) / width, identity(1)));
        return (trace(times(adjoint(gradient), times(covariance, gradient)))
                        + trace(times(precision, spreads[slot % groups])))
                / width;
    }

    private double meanNear(int slot, double[] values) {
        return IntStream.range(0, slots)
                .filter(other -> Math.abs(other / alphabet.streams() - slot / alphabet.streams()) <= reach)
                .mapToDouble(other -> values[other])
                .average()
                .orElseThrow();
    }

    private ZMatrixRMaj block(ZMatrixRMaj a, int row, int column) {
        return CommonOps_ZDRM.extract(a, row * width, (row + 1) * width, column * width, (column + 1) * width);
    }

    private void findCavities() {
        ZMatrixRMaj precision = gram.copy();
        ZMatrixRMaj pull = matched.copy();
        for (int slot = 0; slot < slots; slot++) {
            ZMatrixRMaj own = inverse(covariances[slot]);
            addAt(precision, slot * width, slot * width, own);
            addAt(pull, slot * width, 0, times(own, means[slot]));
        }
        ZMatrixRMaj covariance = inverse(precision);
        ZMatrixRMaj mean = times(covariance, pull);
        for (int slot = 0; slot < slots; slot++) {
            ZMatrixRMaj marginal = inverse(average(slot % groups, s -> block(covariance, s, s)));
            ZMatrixRMaj own = inverse(covariances[slot]);
            ZMatrixRMaj ownMean = CommonOps_ZDRM.extract(mean, slot * width, (slot + 1) * width, 0, 1);
            precisions[slot] = sum(marginal, -1, own);
            naturalMeans[slot] = sum(times(marginal, ownMean), -1, times(own, means[slot]));
        }
    }

    private void findChances(int slot) {
        double[] own = chances[slot];
        Arrays.setAll(costs[slot], label -> {
            ZMatrixRMaj x = vector(slot, label);
            int bits = alphabet.bitsPerStream();
            return trace(times(adjoint(x), sum(times(precisions[slot], x), -2, naturalMeans[slot])))
                    + IntStream.range(0, bits)
                            .mapToDouble(bit -> (label >> (bits - 1 - bit) & 1) * priors[slot * bits + bit])
                            .sum();
        });
        double least = Arrays.stream(costs[slot]).min().orElseThrow();
        Arrays.setAll(own, label -> Math.exp(least - costs[slot][label]));
        double total = Arrays.stream(own).sum();
        Arrays.setAll(own, label -> own[label] / total);
    }

    private ZMatrixRMaj spread(int group) {
        return average(group, slot -> {
            ZMatrixRMaj mean = expect(slot, x -> x);
            return expect(slot, x -> times(sum(x, -1, mean), adjoint(sum(x, -1, mean))));
        });
    }

    private void match(int group, double share) {
        ZMatrixRMaj spread = raisedSpread(group);
        ZMatrixRMaj sharpness = inverse(spread);
        ZMatrixRMaj margin = sum(sum(sharpness, -1, precisions[group]), -0.1, identity(alphabet.antennas()));
        // EJML refuses a matrix that rounding has left short of Hermitian.
        double taken = MatrixFeatures_ZDRM.isPositiveDefinite(sum(margin, 1, adjoint(margin)))
                ? 1
                : Math.min(1, 0.9 / trace(times(spread, precisions[group])));
        ZMatrixRMaj site = inverse(sum(sharpness, -taken, precisions[group]));
        for (int slot = group; slot < slots; slot += groups) {
            ZMatrixRMaj pull = sum(times(sharpness, expect(slot, x -> x)), -taken, naturalMeans[slot]);
            means[slot] = sum(scaled(1 - share, means[slot]), share, times(site, pull));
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

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj c = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, c);
        return c;
    }
}
