package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.stream.LaneTransposer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.FrameLayout;
import org.smradio.host.phy.Interleaver;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.SlotShape;

/**
 * The positions of a payload's coded bits and symbols in a frame. A span is what one lane holds: a symbol, or the
 * symbols that the precoder ties together. A frame's bits are kept as {@code [batch][bit of the span][lane]}. For one
 * scheme and one thread.
 */
public final class PayloadMap implements FrameLayout {
    private static final int MOST_BITS = 1 << 24;

    private final PayloadLayout layout;
    private final int span;
    private final int bitsPerSpan;
    private final int lookAhead;
    private final int informationBits;
    private final int codedBits;
    private final int capacity;

    /** The first span of each batch of the longest frame, and then the number of spans. */
    private final int[] firstSpans;

    /** The longest frame's interleaver. A shorter frame skips the places that it lacks. */
    private final int[] interleaver;

    /** Where the first bit of each span is among the frame's. */
    private final int[] spanOffsets;

    /** Of the present frame: the place of each coded bit, {@code [group][bit][lane]}, and of each bit that fills the last span. */
    private final int[] places;

    private final int[] fillerPlaces;
    private final int[] starts = new int[LANES];
    private final LaneTransposer transposer = new LaneTransposer();

    /** The silent samples at the start of a pilot. */
    private final int guard;

    /** Takes the samples of idle lanes, which are not sent. */
    private final float[] discarded;

    private int codewords;
    private int batches;
    private int spans;

    public PayloadMap(PayloadLayout layout, Modulator modulator, Code code) {
        this.layout = layout;
        span = modulator.precoder().span();
        bitsPerSpan = modulator.bits();
        lookAhead = modulator.waveform().lookAhead();
        informationBits = code.informationBits();
        codedBits = code.codedBits();
        int mostSpans = layout.mostSymbols() / span;
        capacity = checkedCapacity(mostSpans);
        guard = SlotShape.guard(modulator.waveform());
        discarded = new float[layout.symbolSamples()];
        spanOffsets = new int[mostSpans];
        firstSpans = packSpans();
        interleaver = Interleaver.places(mostSpans * bitsPerSpan);
        places = new int[Math.multiplyExact((interleaver.length / codedBits - 1) / LANES + 1, codedBits * LANES)];
        fillerPlaces = new int[bitsPerSpan];
    }

    private int checkedCapacity(int mostSpans) {
        if (informationBits < 1 || codedBits < informationBits) {
            throw new IllegalStateException(
                    "The code claims %d information bits in %d coded bits.".formatted(informationBits, codedBits));
        }
        long bits = (long) mostSpans * bitsPerSpan;
        if (bits > MOST_BITS) {
            throw new BadInputException(
                    "A frame would carry %d coded bits, and the limit is %d.".formatted(bits, MOST_BITS),
                    "Set frame.symbols to %d or less.".formatted(MOST_BITS / bitsPerSpan * span));
        }
        long bytes = bits / codedBits * informationBits / Byte.SIZE - Checksum.BYTES;
        if (bytes < 1) {
            throw new BadInputException(
                    "A frame of %d symbols carries %d coded bits: too few for a byte and its CRC in codewords of %d."
                            .formatted(layout.mostSymbols(), bits, codedBits),
                    "Set frame.symbols to %d or more, or lower code.k.".formatted(spansFor(codewordsFor(1)) * span));
        }
        return (int) bytes;
    }

    /** Gives each span a lane. A waveform that looks ahead gets idle lanes after each group, and at the end of each batch. */
    private int[] packSpans() {
        IntStream.Builder firsts = IntStream.builder().add(0);
        for (int index = 0, batch = 0, lane = 0; index < spanOffsets.length; index++) {
            if (lane + lookAhead >= LANES) {
                firsts.add(index);
                batch++;
                lane = 0;
            }
            spanOffsets[index] = batch * batchBits() + lane;
            lane += endsGroup(index) ? 1 + lookAhead : 1;
        }
        return firsts.add(spanOffsets.length).build().toArray();
    }

    private boolean endsGroup(int symbol) {
        return (symbol + 1) % layout.pilotSpacing() == 0;
    }

    /** In bytes. */
    public int capacity() {
        return capacity;
    }

    /** The most bytes that the codewords of a frame hold, with the CRC and the padding. */
    public int mostBytes() {
        return capacity + Checksum.BYTES + 1;
    }

    private int batchBits() {
        return bitsPerSpan * LANES;
    }

    @Override
    public int mostBatches() {
        return firstSpans.length - 1;
    }

    /** Lays out a frame of this many bytes. The methods below describe that frame. */
    public void select(int length) {
        if (codewordsFor(length) == codewords) {
            return;
        }
        codewords = codewordsFor(length);
        spans = spansFor(codewords);
        batches = 0;
        while (spans(batches) > 0) {
            batches++;
        }
        int word = 0;
        int bit = 0;
        for (int place : interleaver) {
            if (place < bits()) {
                int offset = spanOffsets[place / bitsPerSpan] + place % bitsPerSpan * LANES;
                if (word == codewords) {
                    fillerPlaces[bit++] = offset;
                    continue;
                }
                int at = (word / LANES * codedBits + bit) * LANES;
                // Idle lanes repeat the last codeword, so that an iterative decoder spends no extra iterations on them.
                Arrays.fill(places, at + word % LANES, at + (word == codewords - 1 ? LANES : word % LANES + 1), offset);
                if (++bit == codedBits) {
                    bit = 0;
                    word++;
                }
            }
        }
    }

    public int codewords() {
        return codewords;
    }

    public int symbols() {
        return spans * span;
    }

    @Override
    public int batches() {
        return batches;
    }

    @Override
    public int groups() {
        return (codewords - 1) / LANES + 1;
    }

    @Override
    public int codewords(int group) {
        return Math.min(LANES, codewords - group * LANES);
    }

    @Override
    public void interleave(int group, BitBatch coded, byte[] frame) {
        byte[] from = coded.bits();
        int lanes = codewords(group);
        for (int row = 0, first = group * from.length; row < from.length; row += LANES) {
            for (int at = row; at < row + lanes; at++) {
                frame[places[first + at]] = from[at];
            }
        }
    }

    @Override
    public void interleave(int group, LlrBatch coded, int lane, float[] frame) {
        float[] values = coded.values();
        for (int at = lane, first = group * values.length; at < values.length; at += LANES) {
            frame[places[first + at]] = values[at];
        }
    }

    /** Fills the last span after the last codeword with the scrambler's next bits. */
    public void fill(Scrambler scrambler, byte[] frame) {
        for (int bit = 0; bit < bits() - codewords * codedBits; bit++) {
            frame[fillerPlaces[bit]] = scrambler.nextBit();
        }
    }

    @Override
    public void deinterleave(int group, float[] frame, LlrBatch coded) {
        float[] values = coded.values();
        if (group == 0) {
            VectorOperations.prefetch(frame, 0, batches * batchBits());
        }
        for (int at = 0, first = group * values.length; at < values.length; at++) {
            values[at] = frame[places[first + at]];
        }
    }

    /** The codewords' bits, and then those that fill the last span. */
    private int bits() {
        return spans * bitsPerSpan;
    }

    /** The lane of one of a batch's spans. */
    public int lane(int batch, int index) {
        return spanOffsets[firstSpans[batch] + index] % LANES;
    }

    /** The spans in a batch; 0 past the last batch. */
    public int spans(int batch) {
        return batch < mostBatches() ? Math.max(0, Math.min(spans, firstSpans[batch + 1]) - firstSpans[batch]) : 0;
    }

    /** Writes the symbols of a batch, {@code [sample of the span][channel]}, to their places in the frame. */
    public void scatter(ComplexBatch from, int batch, Samples frame) {
        int length = layout.symbolSamples();
        for (int symbol = 0; symbol < span; symbol++) {
            laneStarts(batch, symbol);
            for (int channel = 0; channel < frame.channels(); channel++) {
                int first = from.offset(symbol * length, channel);
                scatter(from.re(), first, from.stride(), batch, frame.re(channel));
                scatter(from.im(), first, from.stride(), batch, frame.im(channel));
            }
        }
    }

    private void scatter(float[] from, int first, int stride, int batch, float[] frame) {
        for (int lane = 0; lane < LANES; lane++) {
            transposer.set(lane, discarded, 0);
        }
        for (int index = 0; index < spans(batch); index++) {
            transposer.set(lane(batch, index), frame, starts[lane(batch, index)]);
        }
        transposer.scatter(discarded.length, from, first, stride);
    }

    /** The reverse of {@link #scatter}. It fills all lanes, and returns the {@link #laneStarts} of symbol 0. */
    public int[] gather(Samples frame, int batch, ComplexBatch to) {
        int length = layout.symbolSamples();
        for (int symbol = span - 1; symbol >= 0; symbol--) {
            laneStarts(batch, symbol);
            for (int channel = 0; channel < frame.channels(); channel++) {
                transposer.gather(frame, channel, starts, length, to, to.offset(symbol * length, channel));
            }
        }
        for (int index = 0; index < spans(batch) && lookAhead > 0 && !layout.hasSilentSymbols(); index++) {
            int symbol = firstSpans[batch] + index;
            if (endsGroup(symbol) || symbol == spans - 1) {
                silence(to, lane(batch, index) + 1);
            }
        }
        return starts;
    }

    /** A lane that looks ahead into a pilot must see only the silence at its start. */
    private void silence(ComplexBatch samples, int lane) {
        for (int at = samples.offset(guard) + lane; at < samples.re().length; at += LANES) {
            samples.set(at, 0, 0);
        }
    }

    /** Where one symbol of a span starts in the frame, for every lane. Idle lanes repeat the last that is needed. The result is valid until the next call of any method. */
    public int[] laneStarts(int batch, int symbol) {
        int count = spans(batch);
        for (int lane = 0, index = 0, idle = 0; lane < LANES; lane++) {
            if (index < count && lane(batch, index) == lane) {
                starts[lane] = layout.symbolStart((firstSpans[batch] + index++) * span + symbol);
                idle = 0;
            } else {
                starts[lane] = starts[lane - 1] + (idle++ < lookAhead ? layout.symbolSamples() : 0);
            }
        }
        return starts;
    }

    private int codewordsFor(int length) {
        return ((length + Checksum.BYTES) * Byte.SIZE - 1) / informationBits + 1;
    }

    private int spansFor(int words) {
        return (int) (((long) words * codedBits - 1) / bitsPerSpan + 1);
    }
}
