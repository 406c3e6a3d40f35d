package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;

/**
 * The transmitter, for one thread: bits → encode → interleave → map → precode → modulate. The caller encodes all groups
 * of a frame, and then takes its batches. Each result is valid until the next call of the same method.
 */
public final class TxChain {
    private final LinkConfig config;
    private final Modulator modulator;
    private final Code code;
    private final FrameLayout layout;
    private final BitBatch coded;
    private final byte[] bits;
    private final LabelBatch labels;
    private final ComplexBatch vectors;

    /** Made on first use, since a simulation modulates inside its channel. */
    private ComplexBatch samples;

    public TxChain(LinkConfig config, Modulator modulator, Code code, FrameLayout layout) {
        this.config = config;
        this.modulator = modulator;
        this.code = code;
        this.layout = layout;
        coded = new BitBatch(code.codedBits());
        bits = new byte[Math.multiplyExact(layout.mostBatches(), modulator.bits() * LANES)];
        labels = modulator.newLabels();
        vectors = new ComplexBatch(modulator.uses(), modulator.antennas().tx());
    }

    /** Encodes a group of codewords, and interleaves it into the frame. */
    public void encode(int group, BitBatch information) {
        code.encode(information, coded);
        Checks.requireBits(config.code(), coded);
        layout.interleave(group, coded, bits);
    }

    /** The frame's coded bits, {@code [batch][bit of the lane][lane]}. The caller fills what no codeword does. */
    public byte[] bits() {
        return bits;
    }

    /** Packs the bits of one batch into {@link #labels}, most significant first. */
    public LabelBatch map(int batch) {
        int[] values = labels.labels();
        int bitsPerLabel = modulator.precoder().alphabet().bitsPerStream();
        int start = batch * modulator.bits() * LANES;
        // Four lanes at a time, since the loop over a label's few bits costs more to start than to run.
        for (int first = 0; first < values.length; first += LANES) {
            for (int to = first, from = start + first * bitsPerLabel; to < first + LANES; to += 4, from += 4) {
                int a = 0;
                int b = 0;
                int c = 0;
                int d = 0;
                for (int bit = 0, at = from; bit < bitsPerLabel; bit++, at += LANES) {
                    a = 2 * a + bits[at];
                    b = 2 * b + bits[at + 1];
                    c = 2 * c + bits[at + 2];
                    d = 2 * d + bits[at + 3];
                }
                values[to] = a;
                values[to + 1] = b;
                values[to + 2] = c;
                values[to + 3] = d;
            }
        }
        return labels;
    }

    /** The input of {@link #precode}. An uncoded simulation draws them directly. */
    public LabelBatch labels() {
        return labels;
    }

    /** Turns {@link #labels} into {@link #vectors}. */
    public ComplexBatch precode() {
        modulator.precoder().map(labels, vectors);
        return vectors;
    }

    /** {@code [use][tx]}. */
    public ComplexBatch vectors() {
        return vectors;
    }

    /** Turns {@link #vectors} into {@code [sample][tx]}, or behind an RF switch into {@code [sample][amplifier]}. */
    public ComplexBatch modulate() {
        if (modulator.waveform() instanceof SwitchedWaveform switched) {
            return checked(switched.toStreams(vectors));
        }
        if (samples == null) {
            samples = new ComplexBatch(modulator.samples(), modulator.antennas().tx());
        }
        modulator.waveform().modulate(vectors, samples);
        return checked(samples);
    }

    public Modulator modulator() {
        return modulator;
    }

    private ComplexBatch checked(ComplexBatch signal) {
        Checks.requireFinite(config.scheme(), vectors, signal);
        return signal;
    }
}
