package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * The least-squares frequency response of each antenna pair, from a frame's training. In version 1 the pilots repeat the
 * training, and are averaged with it.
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

    private final Samples tones;
    private final RowDft dft;
    private final int[] repetitions;

    ChannelSounder(AirFormat format) {
        this.format = format;
        layout = format.layout();
        rx = format.rx();
        SlotShape slot = format.slot();

        apart = format.ports().fromAntennas(Ports.Cover.APART);
        together = format.ports().fromAntennas(Ports.Cover.TOGETHER);
        factors = new Samples(1, slot.tones());
        ComplexTable dechirp = ReferenceSignals.dechirp(slot);
        for (int tone = 0; tone < slot.tones(); tone++) {
            factors.re(0)[tone] = dechirp.re(0, tone);
            factors.im(0)[tone] = dechirp.im(0, tone);
        }
        repetitions = new int[format.ports().count()];
        sums = new Samples(repetitions.length * rx, slot.body());
        tones = new Samples(1, slot.tones());
        dft = RowDft.forward(slot.body());
    }

    void measure(ReceivedFrame frame) {
        int symbols = frame.header().symbols();
        for (int row = 0; row < sums.channels(); row++) {
            RowDft.clear(sums, row);
            RowDft.clear(frame.responses(), row);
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
            VectorOperations.addScaled(
                    re, im, place - format.slot().early(), 1, 0, sums.re(row), sums.im(row), 0, sums.capacity());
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
            float gainRe = cover.re(tx, port);
            float gainIm = cover.im(tx, port);
            VectorOperations.addScaled(re, im, 0, gainRe, gainIm, responses.re(row), responses.im(row), 0, re.length);
        }
    }
}
