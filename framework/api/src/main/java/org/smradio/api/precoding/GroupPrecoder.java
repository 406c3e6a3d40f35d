package org.smradio.api.precoding;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/**
 * Sends an alphabet {@linkplain Alphabet#overGroup over groups} of G channel uses, as index modulation and space-time
 * codebooks need. A codeword of the alphabet has mean energy 1, so it is sent times √G.
 *
 * <p>Receivers see each group as one use with G·tx inputs and G·rx outputs: y = √G·diag(H₀, H₁, …)·x + n. The rows are
 * {@code [use of the group][rx]}, and the columns {@code [stream][use of the group][antenna of the stream]}. If the
 * waveform's uses interfere, receivers get its whole block as a {@link LinearView} with those columns for each group.
 */
public final class GroupPrecoder implements Precoder {
    /** The most rows or columns of a block whose uses interfere. Detecting it takes the cube of this. */
    private static final int MAX_DENSE = 256;

    /** Where the uses of a group lie. On a waveform with one use in a symbol, they are always consecutive symbols. */
    public enum Placement {
        /** Group g has the uses g·G to g·G + G − 1 of a symbol. */
        ADJACENT,
        /** With n groups in a symbol, group g has the uses g, g + n, g + 2n and so on, for frequency diversity. */
        INTERLEAVED,
        /** Group g has use g of G consecutive symbols. */
        TIME
    }

    private final Alphabet alphabet;
    private final int size;
    private final int tx;
    private final int span;
    private final int groups;
    private final boolean adjacent;
    private final float gain;
    private final ComplexBatch codewords;

    /** {@code [group][column]}: the place of each entry of a codeword among the lane's {@code [use][tx]}. */
    private final int[] places;

    /** Made for the first observation, since only a receiver needs it. */
    private Observation view;

    /** @throws BadInputException where {@link #supports(PrecoderContext, int, Placement)} refuses the link */
    public GroupPrecoder(PrecoderContext context, Alphabet alphabet, Placement placement) {
        this.alphabet = alphabet;
        size = alphabet.group();
        tx = context.antennas().tx();
        Support support = supports(context, size, placement);
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw new BadInputException("the precoder " + support.reason() + ".", support.fix());
        }
        if (alphabet.antennas() != size * tx) {
            throw new IllegalArgumentException(
                    "A group of %d uses on %d antennas needs %d entries, but the alphabet has %d"
                            .formatted(size, tx, size * tx, alphabet.antennas()));
        }
        span = spansSymbols(context, placement) ? size : 1;
        groups = context.numerology().uses() * span / size;
        adjacent = placement == Placement.ADJACENT;
        gain = (float) Math.sqrt(size);
        codewords = new ComplexBatch(groups, size * tx);
        int width = alphabet.width();
        int ofStream = width / size;
        places = IntStream.range(0, groups * size * tx)
                .map(at -> use(at / (size * tx), at % width / ofStream) * tx
                        + at % (size * tx) / width * ofStream
                        + at % ofStream)
                .toArray();
    }

    /** Whether the waveform can carry groups of this size, for {@link PrecoderPlugin#supports}. */
    public static Support supports(PrecoderContext context, int size, Placement placement) {
        int uses = context.numerology().uses();
        boolean independent = context.view() == PerUseView.class;
        if (!independent && (spansSymbols(context, placement) || !LinearView.class.isAssignableFrom(context.view()))) {
            return Support.no(
                            "cannot place groups of " + size + " uses "
                                    + (spansSymbols(context, placement) ? "in time " : "") + "on this waveform",
                            "Use the waveform ofdm or flat.")
                    .about("waveform");
        }
        if (!spansSymbols(context, placement) && uses % size != 0) {
            int above = (uses / size + 1) * size;
            return Support.no(
                            "sends groups of %d uses, but a symbol of the waveform has %d".formatted(size, uses),
                            "Give the waveform a multiple of %d, such as %s%d, or change the group."
                                    .formatted(size, uses < size ? "" : (above - size) + " or ", above))
                    .about("waveform");
        }
        int antennas = Math.max(context.antennas().tx(), context.antennas().rx());
        if (!independent && (long) uses * antennas > MAX_DENSE) {
            return Support.no(
                            "would need one matrix for %d uses of %d antennas, since this waveform's uses interfere, and the limit is %d uses × antennas"
                                    .formatted(uses, antennas, MAX_DENSE),
                            "Use the waveform ofdm, or a shorter block.")
                    .about("waveform");
        }
        return placement == Placement.INTERLEAVED && uses == 1
                ? Support.doubtful(
                        "has no subcarriers to interleave on this waveform",
                        "Use the waveform ofdm, or set channel.coherence to use.")
                : Support.yes();
    }

    private static boolean spansSymbols(PrecoderContext context, Placement placement) {
        return placement == Placement.TIME || context.numerology().uses() == 1;
    }

    /** The use of the lane that holds a position of a group, both from 0. */
    public int use(int group, int position) {
        return adjacent ? group * size + position : position * groups + group;
    }

    @Override
    public Alphabet alphabet() {
        return alphabet;
    }

    @Override
    public int span() {
        return span;
    }

    @Override
    public void map(LabelBatch labels, ComplexBatch vectors) {
        alphabet.map(labels, codewords);
        for (int entry = 0; entry < places.length; entry++) {
            amplify(codewords, entry * LANES, vectors, places[entry] * LANES);
        }
    }

    @Override
    public Observation observe(Observation fromWaveform) {
        if (fromWaveform instanceof PerUseView cells) {
            if (view == null) {
                view = new PerUseView(
                        new ComplexBatch(groups, size * cells.channel().rows(), size * tx), new float[LANES]);
            }
            gather(cells, (PerUseView) view);
        } else {
            if (view == null) {
                view = new SortedBlock();
            }
            ((SortedBlock) view).block = (LinearView) fromWaveform;
        }
        return view;
    }

    /** The entries outside the diagonal blocks stay zero. */
    private void gather(PerUseView cells, PerUseView grouped) {
        System.arraycopy(cells.noiseVariance(), 0, grouped.noiseVariance(), 0, LANES);
        ComplexBatch from = cells.channel();
        ComplexBatch to = grouped.channel();
        int rx = from.rows();
        int ofStream = alphabet.width() / size;
        for (int group = 0, entry = 0; group < groups; group++) {
            for (int column = 0; column < size * tx; column++, entry++) {
                int source = from.offset(places[entry] / tx, 0, places[entry] % tx);
                int target = to.offset(group, column / ofStream % size * rx, column);
                for (int row = 0; row < rx; row++) {
                    amplify(from, source + row * tx * LANES, to, target + row * size * tx * LANES);
                }
            }
            for (int position = 0; position < size; position++) {
                int source = cells.received().offset(use(group, position));
                int target = grouped.received().offset(group, position * rx);
                System.arraycopy(
                        cells.received().re(), source, grouped.received().re(), target, rx * LANES);
                System.arraycopy(
                        cells.received().im(), source, grouped.received().im(), target, rx * LANES);
            }
        }
    }

    /** Copies one entry of all lanes, times √G. */
    private void amplify(ComplexBatch from, int source, ComplexBatch to, int target) {
        for (int lane = 0; lane < LANES; lane++) {
            to.re()[target + lane] = gain * from.re()[source + lane];
            to.im()[target + lane] = gain * from.im()[source + lane];
        }
    }

    /** The waveform's dense matrix, with its columns in the order of the codewords' entries. */
    private final class SortedBlock implements LinearView {
        private LinearView block;
        private ComplexBatch unsorted;

        @Override
        public float[] noiseVariance() {
            return block.noiseVariance();
        }

        @Override
        public String structure() {
            return "groups of " + size + " uses that interfere with each other";
        }

        @Override
        public int denseRows() {
            return block.denseRows();
        }

        @Override
        public void toDense(ComplexBatch channel, ComplexBatch received) {
            if (unsorted == null) {
                unsorted = channel.newLike();
            }
            block.toDense(unsorted, received);
            for (int row = 0; row < channel.rows(); row++) {
                for (int entry = 0; entry < places.length; entry++) {
                    amplify(unsorted, unsorted.offset(0, row, places[entry]), channel, channel.offset(0, row, entry));
                }
            }
        }
    }
}
