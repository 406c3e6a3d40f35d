package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * The paper's (3) to (11). Its precoding and K-point transform reduce to (8) and (10): each half is the inverse DFT of
 * d_even + e^{jα}·d_odd for the antenna that sends it.
 */
final class HalfSymbolTransmitter {
    private final SymbolLayout layout;
    private final float rotationRe;
    private final float rotationIm;
    private final SwitchSchedule schedule;
    private final ComplexBatch bins;
    private final Dft toTime;
    private final ComplexBatch streams;

    HalfSymbolTransmitter(SymbolLayout layout, Complex rotation) {
        this.layout = layout;
        rotationRe = (float) rotation.re();
        rotationIm = (float) rotation.im();
        schedule = new SwitchSchedule(List.of(dwell(0, layout.start(1)), dwell(1, layout.halfLength())));
        bins = new ComplexBatch(layout.halfLength(), layout.amplifiers());
        toTime = Dft.inverse(bins);
        streams = new ComplexBatch(layout.numerology().samples(), layout.amplifiers());
    }

    private SwitchSchedule.Dwell dwell(int half, int samples) {
        List<Integer> antennas = IntStream.range(0, layout.amplifiers())
                .mapToObj(amplifier -> SymbolLayout.antenna(amplifier, half))
                .toList();
        return new SwitchSchedule.Dwell(samples, antennas);
    }

    SwitchSchedule schedule() {
        return schedule;
    }

    /** From {@code [use][tx]} to {@code [sample][amplifier]}. */
    ComplexBatch toStreams(ComplexBatch vectors) {
        for (int half = 0; half < SymbolLayout.HALVES; half++) {
            bins.clear();
            for (int pair = 0; pair < layout.pairs(); pair++) {
                for (int amplifier = 0; amplifier < layout.amplifiers(); amplifier++) {
                    int even = vectors.offset(2 * pair, SymbolLayout.antenna(amplifier, half));
                    int to = bins.offset(layout.bin(pair), amplifier);
                    Rows.scale(vectors, even + vectors.stride(), rotationRe, rotationIm, bins, to, LANES);
                    Rows.addScaled(vectors, even, 1, 0, bins, to, LANES);
                }
            }
            toTime.apply(bins, bins);
            streams.copyFrom(bins, 0, layout.start(half), layout.halfLength());
        }
        streams.copyFrom(streams, layout.start(1) - layout.prefix(), 0, layout.prefix());
        return streams;
    }
}
