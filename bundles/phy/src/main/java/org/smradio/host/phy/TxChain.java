package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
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
        Arrays.fill(values, 0);
        for (int to = 0, from = batch * modulator.bits() * LANES; to < values.length; to += LANES) {
            for (int bit = 0; bit < bitsPerLabel; bit++, from += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    values[to + lane] = values[to + lane] << 1 | bits[from + lane];
                }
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
