package org.smradio.host.dashboard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.stage.Antennas;
import org.smradio.host.modem.Frame;
import org.smradio.host.reports.JsonWriter;

/** The magnitude of the channel between each pair of antennas, as one frame's training measured it. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record Response(double[] tonesHz, List<Pair> pairs) implements View {
    private static final int MOST_TONES = 128;
    private static final int MOST_VALUES = 4096;

    record Pair(int rx, int tx, double[] gainDb) {}

    /** With many tones or antennas, it takes every so-manyth tone. */
    static Response of(Frame frame, Antennas antennas, List<Double> allTonesHz) {
        int receiving = Math.min(MOST_ANTENNAS, antennas.rx());
        int sending = Math.min(MOST_ANTENNAS, antennas.tx());
        int step = (allTonesHz.size() - 1) / Math.min(MOST_TONES, MOST_VALUES / (receiving * sending)) + 1;
        int[] tones = IntStream.iterate(0, tone -> tone < allTonesHz.size(), tone -> tone + step)
                .toArray();
        float[] re = new float[allTonesHz.size()];
        float[] im = new float[allTonesHz.size()];
        List<Pair> pairs = new ArrayList<>();
        for (int rx = 0; rx < receiving; rx++) {
            for (int tx = 0; tx < sending; tx++) {
                frame.readResponse(rx, tx, re, im);
                double[] gainDb = IntStream.of(tones)
                        .mapToDouble(tone -> View.decibels((double) re[tone] * re[tone] + (double) im[tone] * im[tone]))
                        .toArray();
                pairs.add(new Pair(rx, tx, gainDb));
            }
        }
        return new Response(IntStream.of(tones).mapToDouble(allTonesHz::get).toArray(), pairs);
    }

    @Override
    public void write(JsonWriter json) throws IOException {
        json.numbers("tones_hz", tonesHz, 1);
        json.objects("pairs", pairs, (fields, pair) -> {
            fields.count("rx", pair.rx());
            fields.count("tx", pair.tx());
            fields.numbers("gain_db", pair.gainDb(), 1);
        });
    }
}
