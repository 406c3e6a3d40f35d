package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PointView;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Matrices;

/** Extrinsic LLRs from their definition: a sum over every value of some bits, where all other bits are known. */
final class BruteForce {
    /** The entries of the largest dense matrix that is worth the time. */
    private static final long MAX_ENTRIES = 1 << 16;

    private final Alphabet alphabet;
    private final Observation observation;
    private final LabelBatch known;
    private final LabelBatch candidate;

    /** Empty for a {@link PointView} that is not linear. */
    private final Optional<DenseForm> dense;

    BruteForce(Link link, Observation observation, LabelBatch known) {
        alphabet = link.alphabet();
        this.observation = observation;
        this.known = known;
        candidate = link.newLabels();
        dense = observation instanceof LinearView ? Optional.of(new DenseForm(link)) : Optional.empty();
        dense.ifPresent(form -> form.load(observation));
    }

    /** Whether the link's view tells the likelihood of any labels, in reasonable time. */
    static boolean serves(Link link) {
        return link.observation() instanceof LinearView view
                ? (long) view.denseRows() * link.uses() * link.alphabet().antennas() <= MAX_ENTRIES
                : link.observation() instanceof PointView;
    }

    /** Returns {@code [bit from the first on][lane]}. With one bit, this is the LLR of the matched-filter bound. */
    double[][] extrinsic(int firstBit, int bits, LlrBatch priors) {
        double[][] costs = new double[1 << bits][];
        Arrays.setAll(costs, pattern -> costs(firstBit, bits, pattern, priors));
        double[][] llrs = new double[bits][LANES];
        for (int bit = 0; bit < bits; bit++) {
            int mask = 1 << (bits - 1 - bit);
            for (int lane = 0; lane < LANES; lane++) {
                llrs[bit][lane] = sum(costs, lane, mask, mask)
                        - sum(costs, lane, mask, 0)
                        - priors.values()[(firstBit + bit) * LANES + lane];
            }
        }
        return llrs;
    }

    /** ‖y − H·x‖² of the known labels, as a mean over the lanes and the received values of a {@link LinearView}. */
    double residualPower() {
        System.arraycopy(known.labels(), 0, candidate.labels(), 0, known.labels().length);
        DenseForm form = dense.orElseThrow();
        return Arrays.stream(distances(form)).average().orElseThrow()
                / form.received().rows();
    }

    private static double sum(double[][] costs, int lane, int mask, int value) {
        double[] own = IntStream.range(0, costs.length)
                .filter(pattern -> (pattern & mask) == value)
                .mapToDouble(pattern -> costs[pattern][lane])
                .toArray();
        double least = Arrays.stream(own).min().orElseThrow();
        return least
                - Math.log(
                        Arrays.stream(own).map(cost -> Math.exp(least - cost)).sum());
    }

    /** Minus the logarithm of a pattern's a-posteriori probability, less a constant, for each lane. */
    private double[] costs(int firstBit, int bits, int pattern, LlrBatch priors) {
        int[] labels = candidate.labels();
        System.arraycopy(known.labels(), 0, labels, 0, labels.length);
        int width = alphabet.bitsPerStream();
        double[] costs = new double[LANES];
        for (int bit = firstBit; bit < firstBit + bits; bit++) {
            int value = pattern >> (firstBit + bits - 1 - bit) & 1;
            int shift = width - 1 - bit % width;
            for (int lane = 0, at = bit / width * LANES; lane < LANES; lane++, at++) {
                labels[at] = (labels[at] & ~(1 << shift)) | value << shift;
                costs[lane] += value * priors.values()[bit * LANES + lane];
            }
        }
        double[] distances = dense.map(this::distances)
                .orElseGet(() -> IntStream.range(0, LANES)
                        .mapToDouble(lane -> distance((PointView) observation, firstBit, bits, lane))
                        .toArray());
        Arrays.setAll(costs, lane -> costs[lane] + distances[lane] / observation.noiseVariance()[lane]);
        return costs;
    }

    /** ‖y − H·x‖², for each lane. */
    private double[] distances(DenseForm form) {
        ComplexBatch vectors = new ComplexBatch(candidate.uses(), alphabet.antennas());
        alphabet.map(candidate, vectors);
        ComplexBatch x = new ComplexBatch(1, form.channel().columns());
        x.copyFrom(vectors);
        ComplexBatch residual = form.received().newLike();
        residual.copyFrom(form.received());
        Matrices.multiplyAdd(form.channel(), 0, x, 0, -1, residual, 0);
        double[] sums = new double[LANES];
        for (int at = 0; at < residual.re().length; at++) {
            sums[at % LANES] += new Complex(residual.re()[at], residual.im()[at]).power();
        }
        return sums;
    }

    /** ‖y − G·s‖², over the groups that hold these bits. */
    private double distance(PointView view, int firstBit, int bits, int lane) {
        Constellation constellation = alphabet.constellation();
        int size = view.usesPerGroup();
        double sum = 0;
        for (int first = firstBit / alphabet.bitsPerUse() / size * size;
                first * alphabet.bitsPerUse() < firstBit + bits;
                first += size) {
            ComplexTable y = view.groupReceived(first, lane);
            ComplexTable g = view.groupChannel(alphabet, candidate, first, lane);
            for (int row = 0; row < y.rows(); row++) {
                Complex residual = y.get(row, 0);
                for (int slot = 0; slot < g.columns(); slot++) {
                    int point = candidate.labels()[candidate.offset(first, slot) + lane] % constellation.size();
                    int turn = constellation.turn(first + slot / alphabet.streams());
                    residual = residual.minus(
                            g.get(row, slot).times(constellation.points().get(turn, point)));
                }
                sum += residual.power();
            }
        }
        return sum;
    }
}
