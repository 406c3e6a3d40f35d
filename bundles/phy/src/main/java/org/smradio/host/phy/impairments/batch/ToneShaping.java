package org.smradio.host.phy.impairments.batch;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** Puts each value on its tones. */
final class ToneShaping implements Shaping {
    /**
     * One tone of a value.
     *
     * @param bin from the carrier, in turns over the whole period
     */
    record Line(int value, int bin, float sendGain, float receiveGain) {}

    private final Line[] lines;
    private final ComplexBatch gathered;
    private final ComplexBatch bins;
    private final Dft toTime;
    private final Dft toFrequency;

    /** For signals that go up in {@code streams} rows, and come down in {@code antennas}. */
    ToneShaping(List<Line> lines, int length, int fineLength, int streams, int antennas) {
        this.lines = lines.toArray(Line[]::new);
        gathered = new ComplexBatch(length, antennas);
        bins = new ComplexBatch(fineLength, antennas);
        toTime = Dft.inverse(new ComplexBatch(fineLength, streams));
        toFrequency = Dft.forward(bins);
    }

    /** For the cells of one symbol. */
    static ToneShaping ofCells(CellWaveform waveform, int fineLength, int antennas) {
        Numerology numerology = waveform.numerology();
        List<Line> lines = new ArrayList<>();
        for (int cell = 0; cell < numerology.uses(); cell++) {
            double hz = ((Probe.Tone) waveform.estimate().probes().get(cell)).hz();
            lines.add(new Line(cell, (int) Math.round(hz * numerology.body() / numerology.sampleRate()), 1, 1));
        }
        return new ToneShaping(lines, numerology.uses(), fineLength, antennas, antennas);
    }

    @Override
    public int length() {
        return gathered.count();
    }

    @Override
    public int fineLength() {
        return bins.count();
    }

    @Override
    public void up(ComplexBatch values, int first, ComplexBatch fine) {
        fine.clear();
        for (Line line : lines) {
            Rows.addScaled(
                    values,
                    values.offset(first + line.value()),
                    line.sendGain(),
                    0,
                    fine,
                    fine.offset(place(line)),
                    fine.stride());
        }
        toTime.apply(fine, fine);
    }

    @Override
    public void down(ComplexBatch fine, ComplexBatch values, int first) {
        toFrequency.apply(fine, bins);
        gathered.clear();
        for (Line line : lines) {
            Rows.addScaled(
                    bins,
                    bins.offset(place(line)),
                    line.receiveGain(),
                    0,
                    gathered,
                    gathered.offset(line.value()),
                    bins.stride());
        }
        values.copyFrom(gathered, 0, first, gathered.count());
    }

    private int place(Line line) {
        return Math.floorMod(line.bin(), bins.count());
    }
}
