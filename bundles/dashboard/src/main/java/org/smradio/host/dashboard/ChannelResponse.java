package org.smradio.host.dashboard;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smradio.api.stage.Antennas;
import org.smradio.host.modem.Frame;

/** The magnitude of the channel between each pair of antennas, as one frame measured it. */
record ChannelResponse(List<Double> tonesHz, List<Pair> pairs) implements View {
    private static final int MAX_TONES = 128;
    private static final int MAX_VALUES = 4096;

    record Pair(int rx, int tx, List<Double> gainDb) {}

    /** With many tones or antennas, the tones are decimated. */
    static ChannelResponse of(Frame frame, Antennas antennas, List<Double> allTonesHz) {
        int receiving = Math.min(MAX_ANTENNAS, antennas.rx());
        int sending = Math.min(MAX_ANTENNAS, antennas.tx());
        int step = (allTonesHz.size() - 1) / Math.min(MAX_TONES, MAX_VALUES / (receiving * sending)) + 1;
        int[] tones = IntStream.iterate(0, tone -> tone < allTonesHz.size(), tone -> tone + step)
                .toArray();
        float[] re = new float[allTonesHz.size()];
        float[] im = new float[allTonesHz.size()];
        List<Pair> pairs = new ArrayList<>();
        for (int rx = 0; rx < receiving; rx++) {
            for (int tx = 0; tx < sending; tx++) {
                frame.readResponse(rx, tx, re, im);
                DoubleStream gainDb = IntStream.of(tones)
                        .mapToDouble(
                                tone -> View.decibels((double) re[tone] * re[tone] + (double) im[tone] * im[tone]));
                pairs.add(new Pair(rx, tx, View.rounded(gainDb, 1)));
            }
        }
        return new ChannelResponse(View.rounded(IntStream.of(tones).mapToDouble(allTonesHz::get), 1), pairs);
    }
}
