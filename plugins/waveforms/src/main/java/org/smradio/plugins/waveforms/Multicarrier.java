package org.smradio.plugins.waveforms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;

/** OFDM, with a spreading DFT in front for SC-FDMA. Subcarrier k of M sits k − ⌊M/2⌋ bins from the carrier. */
final class Multicarrier implements CellWaveform {

    private final Numerology numerology;
    private final int symbols;
    private final int subcarriers;
    private final ChannelEstimate estimate;
    private final CellView observation;
    private final Optional<Spreader> spreader;
    private final ComplexBatch sentBins;
    private final ComplexBatch receivedBins;
    private final Dft toTime;
    private final Dft toFrequency;

    Multicarrier(WaveformContext context, Numerology numerology, boolean spread) {
        this.numerology = numerology;
        symbols = context.symbols();
        subcarriers = numerology.uses();
        estimate = new ChannelEstimate(probes(), context.antennas());
        observation = spread
                ? new CirculantView(estimate.gains(), estimate.noiseVariance())
                : new PerUseView(estimate.gains(), estimate.noiseVariance());
        int tx = context.antennas().tx();
        spreader = spread ? Optional.of(new Spreader(symbols, subcarriers, tx)) : Optional.empty();
        sentBins = new ComplexBatch(numerology.body(), tx);
        receivedBins = new ComplexBatch(numerology.body(), context.antennas().rx());
        toTime = Dft.inverse(sentBins);
        toFrequency = Dft.forward(receivedBins);
    }

    /** Each subcarrier, at the middle of the samples that the receiver transforms. */
    private List<Probe> probes() {
        double rate = numerology.sampleRate();
        List<Probe> probes = new ArrayList<>();
        for (int symbol = 0; symbol < symbols; symbol++) {
            double middle = (bodyStart(symbol) + (numerology.body() - 1) / 2.0) / rate;
            for (int k = 0; k < subcarriers; k++) {
                probes.add(new Probe.Tone(signedBin(k) * rate / numerology.body(), middle));
            }
        }
        return probes;
    }

    private int bodyStart(int symbol) {
        return symbol * numerology.samples() + numerology.prefix();
    }

    private int signedBin(int subcarrier) {
        return subcarrier - subcarriers / 2;
    }

    private int bin(int subcarrier) {
        return Math.floorMod(signedBin(subcarrier), numerology.body());
    }

    @Override
    public Numerology numerology() {
        return numerology;
    }

    @Override
    public ComplexBatch toCells(ComplexBatch vectors) {
        return spreader.isPresent() ? spreader.get().spread(vectors) : vectors;
    }

    @Override
    public void synthesize(ComplexBatch cells, double offset, ComplexBatch samples) {
        int body = numerology.body();
        int prefix = numerology.prefix();
        double radiansPerBin = 2 * Math.PI * offset / body;
        double stepRe = Math.cos(radiansPerBin);
        double stepIm = Math.sin(radiansPerBin);
        for (int symbol = 0; symbol < symbols; symbol++) {
            sentBins.clear();
            double re = Math.cos(radiansPerBin * signedBin(0));
            double im = Math.sin(radiansPerBin * signedBin(0));
            for (int k = 0; k < subcarriers; k++) {
                int cell = cells.offset(symbol * subcarriers + k);
                Rows.scale(cells, cell, (float) re, (float) im, sentBins, sentBins.offset(bin(k)), cells.stride());
                double nextRe = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = nextRe;
            }
            toTime.apply(sentBins, sentBins);
            samples.copyFrom(sentBins, body - prefix, bodyStart(symbol) - prefix, prefix);
            samples.copyFrom(sentBins, 0, bodyStart(symbol), body);
        }
    }

    @Override
    public void demodulate(ComplexBatch samples) {
        int below = -signedBin(0);
        for (int symbol = 0; symbol < symbols; symbol++) {
            toFrequency.apply(samples, bodyStart(symbol), receivedBins);
            observation.received().copyFrom(receivedBins, bin(0), symbol * subcarriers, below);
            observation.received().copyFrom(receivedBins, 0, symbol * subcarriers + below, subcarriers - below);
        }
    }

    @Override
    public boolean keepsCellsApart(Ray ray) {
        return ray.dopplerHz() == 0 && SampledChannel.inSamples(ray, numerology.sampleRate()) <= numerology.prefix();
    }

    @Override
    public ChannelEstimate estimate() {
        return estimate;
    }

    @Override
    public CellView observation() {
        return observation;
    }

    /** The DFT of SC-FDMA, for each symbol of a lane. */
    private static final class Spreader {
        private final ComplexBatch cells;
        private final ComplexBatch symbol;
        private final Dft dft;

        Spreader(int symbols, int subcarriers, int tx) {
            cells = new ComplexBatch(symbols * subcarriers, tx);
            symbol = new ComplexBatch(subcarriers, tx);
            dft = Dft.forward(symbol);
        }

        ComplexBatch spread(ComplexBatch vectors) {
            int size = symbol.count();
            if (size == cells.count()) {
                dft.apply(vectors, cells);
                return cells;
            }
            for (int first = 0; first < cells.count(); first += size) {
                dft.apply(vectors, first, symbol);
                cells.copyFrom(symbol, 0, first, size);
            }
            return cells;
        }
    }
}
