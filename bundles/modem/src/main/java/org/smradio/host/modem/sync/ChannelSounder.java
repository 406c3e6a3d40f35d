package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/** The least-squares frequency response of each antenna pair, averaged over a frame's training and pilots. */
final class ChannelSounder {
    private final AirFormat format;
    private final Layout layout;
    private final int rx;

    /** The window starts this far into the prefix, whose rest covers the taps; the pulse has tails on both sides. */
    private final int early;

    private final ComplexTable apart;
    private final ComplexTable together;

    /** The conjugate of the training by tone, with the early window's delay taken out. */
    private final Samples factors;

    /** {@code [port·rx + antenna][sample, then bin]}. */
    private final Samples sums;

    private final Samples tones;
    private final RowDft dft;
    private final int[] repetitions;

    ChannelSounder(AirFormat format) {
        this.format = format;
        layout = format.layout();
        rx = format.rx();
        SlotShape slot = format.slot();
        early = (slot.prefix() - (slot.taps() - 1)) / 2;
        apart = format.ports().toAntennas(Ports.Cover.APART);
        together = format.ports().toAntennas(Ports.Cover.TOGETHER);
        factors = new Samples(1, slot.tones());
        for (int tone = 0; tone < slot.tones(); tone++) {
            int bin = tone - slot.tones() / 2;
            Complex factor = format.known()
                    .trainingTone(bin)
                    .conjugate()
                    .times(Complex.polar(1, 2 * Math.PI * bin * early / slot.body()));
            factors.re(0)[tone] = (float) factor.re();
            factors.im(0)[tone] = (float) factor.im();
        }
        repetitions = new int[format.ports().count()];
        sums = new Samples(repetitions.length * rx, slot.body());
        tones = new Samples(1, slot.tones());
        dft = RowDft.forward(slot.body());
    }

    void measure(PilotTracker tracker, ReceivedFrame frame) {
        int symbols = frame.header().symbols();
        for (int row = 0; row < sums.channels(); row++) {
            RowDft.clear(sums, row);
            RowDft.clear(frame.responses(), row);
        }
        Arrays.fill(repetitions, 0);
        for (int port = 0; port < repetitions.length; port++) {
            addRepetition(frame.waveform(), layout.training(0, port), port);
        }
        for (int pilot = 0; pilot < layout.pilots(symbols); pilot++) {
            if (tracker.detected(pilot)) {
                addRepetition(frame.waveform(), layout.pilot(pilot, symbols), pilot % repetitions.length);
            }
        }
        dft.apply(sums, sums.channels());
        ComplexTable cover = frame.header().cover() == Ports.Cover.APART ? apart : together;
        double noiseGain = 0;
        for (int port = 0; port < repetitions.length; port++) {
            noiseGain += 1.0 / (repetitions[port] * repetitions.length);
            for (int antenna = 0; antenna < rx; antenna++) {
                uncover(cover, port, antenna, frame.responses());
            }
        }
        frame.noiseGain = noiseGain;
    }

    private void addRepetition(Samples waveform, int place, int port) {
        repetitions[port]++;
        for (int antenna = 0; antenna < rx; antenna++) {
            int row = port * rx + antenna;
            float[] re = waveform.re(antenna);
            float[] im = waveform.im(antenna);
            VectorOperations.addScaled(re, im, place - early, 1, 0, sums.re(row), sums.im(row), 0, sums.capacity());
        }
    }

    private void uncover(ComplexTable cover, int port, int antenna, Samples responses) {
        float[] re = tones.re(0);
        float[] im = tones.im(0);
        RowDft.centre(sums.re(port * rx + antenna), re);
        RowDft.centre(sums.im(port * rx + antenna), im);
        VectorOperations.multiply(re, im, 0, factors.re(0), factors.im(0), 0, 1f / repetitions[port], 0, re.length);
        for (int tx = 0; tx < format.antennas().tx(); tx++) {
            int row = antenna * format.antennas().tx() + tx;
            float gainRe = cover.re(port, tx);
            float gainIm = -cover.im(port, tx);
            VectorOperations.addScaled(re, im, 0, gainRe, gainIm, responses.re(row), responses.im(row), 0, re.length);
        }
    }
}
