package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.Variation;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * The frequency response of each antenna pair, from a frame's training and its pilots. In version 1 the pilots repeat the
 * training, and are averaged with it. It runs only for a frame whose response or variation somebody asks for.
 */
final class ChannelSounder {
    private final AirFormat format;
    private final Layout layout;
    private final int rx;

    private final ComplexTable apart;
    private final ComplexTable together;

    /** The conjugate of the training by tone, with the early window's delay taken out. */
    private final Samples factors;

    /** {@code [port·rx + antenna][sample, then bin]}. */
    private final Samples sums;

    /** {@code [port·rx + antenna][tone]}. */
    private final Samples ports;

    private final RowDft dft;
    private final int[] repetitions;
    private final PilotSpectra pilots;
    private final PilotCombiner combiner;

    /** These two are built when they are first needed. */
    private PilotSpectra firstVersionPilots;

    private VariationMeter meter;

    ChannelSounder(AirFormat format) {
        this.format = format;
        layout = format.layout();
        rx = format.rx();
        SlotShape slot = format.slot();

        apart = format.ports().fromAntennas(Ports.Cover.APART);
        together = format.ports().fromAntennas(Ports.Cover.TOGETHER);
        factors = PilotSpectra.dechirp(slot);
        repetitions = new int[format.ports().count()];
        sums = new Samples(repetitions.length * rx, slot.body());
        ports = new Samples(sums.channels(), slot.tones());
        dft = new RowDft(slot.body());
        pilots = new PilotSpectra(format, layout.payload());
        combiner = new PilotCombiner(format, pilots);
    }

    Variation measureVariation(ReceivedFrame frame) {
        if (meter == null) {
            meter = new VariationMeter(format);
            firstVersionPilots = new PilotSpectra(format, layout.payload(1));
        }
        return meter.measure(frame, frame.header().version() == 1 ? firstVersionPilots : pilots);
    }

    /**
     * Writes the frame's responses.
     *
     * @param responses {@code [rx·transmit antennas + tx][tone]}
     * @param noiseGains for each antenna, the noise variance of a response over that of a sample
     */
    void measure(ReceivedFrame frame, Samples responses, double[] noiseGains) {
        int symbols = frame.header().symbols();
        for (int row = 0; row < sums.channels(); row++) {
            RowDft.clear(sums, row);
            RowDft.clear(responses, row);
        }
        Arrays.fill(repetitions, 0);
        for (int port = 0; port < repetitions.length; port++) {
            addRepetition(frame.waveform(), layout.training(0, port), port);
        }
        PayloadLayout payload = layout.payload(frame.header().version());
        for (int pilot = payload.rounds(); payload.isFirstVersion() && pilot < payload.pilots(symbols); pilot++) {
            for (int slot = 0; slot < payload.slotsPerPilot() && frame.isUsable(pilot); slot++) {
                addRepetition(frame.waveform(), payload.body(pilot, slot, symbols), payload.port(pilot, slot));
            }
        }
        dft.forward(sums, sums.channels());
        Arrays.fill(noiseGains, 0);
        for (int row = 0; row < ports.channels(); row++) {
            float[] re = ports.re(row);
            float[] im = ports.im(row);
            float share = 1f / repetitions[row / rx];
            RowDft.centre(sums.re(row), re);
            RowDft.centre(sums.im(row), im);
            VectorOperations.multiply(re, im, 0, factors.re(0), factors.im(0), 0, share, 0, re.length);
            noiseGains[row % rx] += 1.0 / (repetitions[row / rx] * repetitions.length);
        }
        if (!payload.isFirstVersion()) {
            combiner.combine(frame, ports, noiseGains);
        }
        ComplexTable cover = frame.header().cover() == Ports.Cover.APART ? apart : together;
        for (int row = 0; row < ports.channels(); row++) {
            uncover(cover, row / rx, row % rx, responses);
        }
    }

    private void addRepetition(Samples waveform, int place, int port) {
        repetitions[port]++;
        for (int antenna = 0; antenna < rx; antenna++) {
            int row = port * rx + antenna;
            float[] re = waveform.re(antenna);
            float[] im = waveform.im(antenna);
            VectorOperations.addScaled(
                    re, im, place - format.slot().early(), 1, 0, sums.re(row), sums.im(row), 0, sums.capacity());
        }
    }

    private void uncover(ComplexTable cover, int port, int antenna, Samples responses) {
        float[] re = ports.re(port * rx + antenna);
        float[] im = ports.im(port * rx + antenna);
        for (int tx = 0; tx < format.antennas().tx(); tx++) {
            int row = antenna * format.antennas().tx() + tx;
            float gainRe = cover.re(tx, port);
            float gainIm = cover.im(tx, port);
            VectorOperations.addScaled(re, im, 0, gainRe, gainIm, responses.re(row), responses.im(row), 0, re.length);
        }
    }
}
