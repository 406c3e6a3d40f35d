package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** One half of a symbol, as parallel flat channels: y[k] = H[k]·x[k] + n[k], where x is what the amplifiers sent. */
final class Half {
    private final int index;
    private final SymbolLayout layout;
    private final ComplexBatch taps;
    private final ComplexBatch channel;
    private final ComplexBatch received;
    private final Dft channelToFrequency;
    private final Dft receivedToFrequency;

    Half(int index, SymbolLayout layout) {
        this.index = index;
        this.layout = layout;
        taps = new ComplexBatch(layout.taps(), layout.rx(), layout.amplifiers());
        channel = new ComplexBatch(layout.halfLength(), layout.rx(), layout.amplifiers());
        received = new ComplexBatch(layout.halfLength(), layout.rx());
        channelToFrequency = Dft.forward(channel);
        receivedToFrequency = Dft.forward(received);
    }

    /**
     * Takes this half's samples and the channel of its antennas.
     *
     * @param gains {@code [half·taps + delay][rx][tx]}
     */
    void load(ComplexBatch samples, ComplexBatch gains) {
        received.copyFrom(samples, layout.start(index), 0, layout.halfLength());
        channel.clear();
        float unitaryToPlain = (float) Math.sqrt(layout.halfLength());
        for (int delay = 0; delay < taps.count(); delay++) {
            for (int rx = 0; rx < taps.rows(); rx++) {
                for (int amplifier = 0; amplifier < taps.columns(); amplifier++) {
                    int from = gains.offset(index * taps.count() + delay, rx, SymbolLayout.antenna(amplifier, index));
                    Rows.scale(gains, from, 1, 0, taps, taps.offset(delay, rx, amplifier), LANES);
                }
            }
            int wrapped = channel.offset(delay % layout.halfLength());
            Rows.addScaled(taps, taps.offset(delay), unitaryToPlain, 0, channel, wrapped, taps.stride());
        }
        channelToFrequency.apply(channel, channel);
    }

    /** Turns {@link #received} from samples into bins: (23) and (33). */
    void transform() {
        receivedToFrequency.apply(received, received);
    }

    /** {@code [delay][rx][amplifier]}. */
    ComplexBatch taps() {
        return taps;
    }

    /** H, {@code [bin][rx][amplifier]}. */
    ComplexBatch channel() {
        return channel;
    }

    /** {@code [sample][rx]} after {@link #load}; y, {@code [bin][rx]}, after {@link #transform}. */
    ComplexBatch received() {
        return received;
    }
}
