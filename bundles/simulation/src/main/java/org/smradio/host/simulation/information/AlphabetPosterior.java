package org.smradio.host.simulation.information;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.api.stage.SisoReceiver.MAX_PRIOR;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/**
 * Finds −log₂ P(x | y) of what was sent, by listing every x. Its mean is H(X | Y). An x is one use where the uses are
 * independent, and otherwise a whole block. A slot is one stream in one use. The slots are split in two halves, and each
 * half's contributions to y are listed once, so that a candidate costs one distance.
 */
public final class AlphabetPosterior {
    public static final int MAX_BITS = 16;

    /** Floats in the list of one half. */
    private static final int MAX_LISTED = 1 << 22;

    /** e⁻ˣ at steps of 1/1024. What lies past its end adds less than 2e-4 even if every candidate is there. */
    private static final int STEPS = 1024;

    private static final float[] EXP = new float[20 * STEPS + 1];

    static {
        for (int i = 0; i < EXP.length - 1; i++) {
            EXP[i] = (float) StrictMath.exp(-(double) i / STEPS);
        }
    }

    private final Alphabet alphabet;
    private final int slots;
    private final int outerSlots;

    /** The independent parts of a block, and how many of them are taken: a block costs at most 2¹⁶ candidates. */
    private final int parts;

    private final int taken;

    /** For a view that is not {@link PerUseView}. */
    private final ComplexBatch denseChannel;

    private final ComplexBatch denseReceived;

    /** {@code [row][re, im]}, and then the labels of a slot, of the first half, or of the second. */
    private final float[][] ofSlot;

    private final float[][] outer;
    private final float[][] inner;
    private final float[] distances;
    private final float[] costs;

    private AlphabetPosterior(Link link, int usesInPart, int rows) {
        alphabet = link.alphabet();
        slots = usesInPart * alphabet.streams();
        outerSlots = slots / 2;
        parts = link.uses() / usesInPart;
        int bits = alphabet.bitsPerStream();
        taken = Math.min(parts, 1 << (MAX_BITS - slots * bits));
        int denseRows = link.observation() instanceof PerUseView ? 1 : rows;
        denseChannel = new ComplexBatch(1, denseRows, slots * alphabet.width());
        denseReceived = new ComplexBatch(1, denseRows);
        ofSlot = new float[2 * rows][1 << bits];
        outer = new float[2 * rows][1 << (outerSlots * bits)];
        inner = new float[2 * rows][1 << ((slots - outerSlots) * bits)];
        distances = new float[inner[0].length];
        costs = new float[1 << (slots * bits)];
    }

    /** Empty if the link is not linear in its alphabet, or has too many candidates. */
    public static Optional<AlphabetPosterior> of(Link link) {
        if (!(link.observation() instanceof LinearView view)) {
            return Optional.empty();
        }
        int uses = view instanceof PerUseView ? 1 : link.uses();
        int rows = view instanceof PerUseView cells ? cells.channel().rows() : view.denseRows();
        long slots = (long) uses * link.alphabet().streams();
        int bits = link.alphabet().bitsPerStream();
        return slots * bits > MAX_BITS || ((2L * rows) << ((slots + 1) / 2 * bits)) > MAX_LISTED
                ? Optional.empty()
                : Optional.of(new AlphabetPosterior(link, uses, rows));
    }

    /** Adds the blocks in a range of lanes to a series. {@code firstBlock} is the index in the run of the first of them. */
    public void add(
            Observation observation,
            LabelBatch sent,
            int firstLane,
            int lanes,
            long firstBlock,
            Equivocation.Counter counter,
            int series) {
        ComplexBatch channel = denseChannel;
        ComplexBatch received = denseReceived;
        if (observation instanceof PerUseView cells) {
            channel = cells.channel();
            received = cells.received();
        } else {
            ((LinearView) observation).toDense(channel, received);
        }
        for (int lane = firstLane; lane < firstLane + lanes; lane++) {
            double nats = 0;
            for (int i = 0; i < taken; i++) {
                // They are spread over the block, and move on by one with each block.
                int part = (int) ((firstBlock + lane - firstLane + (long) i * parts / taken) % parts);
                list(channel, received, part, lane);
                nats += surprise(observation.noiseVariance()[lane], candidate(sent, part, lane));
            }
            long total = Math.round(nats / StrictMath.log(2) * Equivocation.UNIT);
            counter.add(series, total, (long) taken * slots * alphabet.bitsPerStream());
        }
    }

    private int candidate(LabelBatch sent, int part, int lane) {
        int index = 0;
        for (int slot = 0; slot < slots; slot++) {
            index = (index << alphabet.bitsPerStream()) | sent.labels()[(part * slots + slot) * LANES + lane];
        }
        return index;
    }

    /** The first half's list starts from −y, so that one entry of each list adds up to H·x − y. */
    private void list(ComplexBatch channel, ComplexBatch received, int part, int lane) {
        for (int row = 0; row < outer.length / 2; row++) {
            outer[2 * row][0] = -received.re()[received.offset(part, row) + lane];
            outer[2 * row + 1][0] = -received.im()[received.offset(part, row) + lane];
            inner[2 * row][0] = 0;
            inner[2 * row + 1][0] = 0;
        }
        for (int slot = 0; slot < slots; slot++) {
            listSlot(channel, part, slot, lane);
            float[][] half = slot < outerSlots ? outer : inner;
            int count = 1 << ((slot < outerSlots ? slot : slot - outerSlots) * alphabet.bitsPerStream());
            for (int row = 0; row < half.length; row++) {
                extend(half[row], count, ofSlot[row]);
            }
        }
    }

    private void listSlot(ComplexBatch channel, int part, int slot, int lane) {
        ComplexTable spatial = alphabet.spatial();
        ComplexTable points = alphabet.constellation().points();
        int turn = alphabet.constellation().turn((part * slots + slot) / alphabet.streams());
        for (int row = 0; row < ofSlot.length / 2; row++) {
            int first = channel.offset(part, row, slot * alphabet.width()) + lane;
            for (int vector = 0, label = 0; vector < spatial.rows(); vector++) {
                float re = 0;
                float im = 0;
                for (int antenna = 0, at = first; antenna < alphabet.width(); antenna++, at += LANES) {
                    re += channel.re()[at] * spatial.re(vector, antenna)
                            - channel.im()[at] * spatial.im(vector, antenna);
                    im += channel.re()[at] * spatial.im(vector, antenna)
                            + channel.im()[at] * spatial.re(vector, antenna);
                }
                for (int point = 0; point < points.columns(); point++, label++) {
                    ofSlot[2 * row][label] = re * points.re(turn, point) - im * points.im(turn, point);
                    ofSlot[2 * row + 1][label] = re * points.im(turn, point) + im * points.re(turn, point);
                }
            }
        }
    }

    /** Replaces each of the first entries by its sums with all terms. */
    private static void extend(float[] list, int count, float[] terms) {
        for (int entry = count - 1; entry >= 0; entry--) {
            float before = list[entry];
            for (int term = 0; term < terms.length; term++) {
                list[entry * terms.length + term] = before + terms[term];
            }
        }
    }

    /** In nats. Its limit only matters where the receiver's channel or noise is wrong, and stands for a least probability. */
    private double surprise(float noiseVariance, int sent) {
        for (int entry = 0; entry < outer[0].length; entry++) {
            Arrays.fill(distances, 0);
            for (int row = 0; row < outer.length; row++) {
                addSquares(outer[row][entry], inner[row], distances);
            }
            System.arraycopy(distances, 0, costs, entry * distances.length, distances.length);
        }
        float least = costs[sent];
        for (float cost : costs) {
            least = cost < least ? cost : least;
        }
        float scale = STEPS / noiseVariance;
        double sum = 0;
        for (float cost : costs) {
            sum += EXP[Math.min((int) ((cost - least) * scale + 0.5f), EXP.length - 1)];
        }
        return Math.min((costs[sent] - least) / noiseVariance, MAX_PRIOR) + StrictMath.log(sum);
    }

    private static void addSquares(float offset, float[] values, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            float difference = offset + values[i];
            sums[i] += difference * difference;
        }
    }
}
