package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.SlotShape;

/**
 * The known start of every frame (preamble, silence and training), as the amplifiers send it. Lengths are in samples of
 * the radio.
 *
 * @param streams {@code [amplifier][sample]}
 * @param block the period of the preamble, apart from its signs
 */
record PreambleReplica(Samples streams, int length, int preamble, int block) {
    /** The least correlation, relative to the strongest preamble's. */
    private static final double WEAKEST = 0.4;

    /** @param turnsPerSample the coarse carrier offset, which is ambiguous by whole cycles per block */
    record Detection(int start, double turnsPerSample) {}

    static PreambleReplica of(LinkConfig plan, Modem modem, Band band) {
        SlotShape slot = SlotShape.of(plan.frame(), plan.scheme().build().waveform());
        int oversampling = (int) Math.round(band.radioRate() / band.sampleRate());
        Samples frame = new Samples(modem.txChannels(), modem.longestFrame());
        modem.newWriter(plan).write(Content.CONTROL, 0, new byte[1], 1, frame);
        int tx = band.antennas().tx();
        int preamble = slot.samplesOf(slot.preambleSlots(tx));
        int length = preamble + slot.quietSamples() + slot.samplesOf(tx);
        return new PreambleReplica(
                frame, length * oversampling, preamble * oversampling, slot.body() / SlotShape.REPEATS * oversampling);
    }

    /**
     * Finds it in a stream, the strongest first. It uses only the preamble's periodicity, which survives a switch
     * offset that would destroy the header.
     */
    List<Detection> findIn(Samples received, int margin, int most) {
        int size = Integer.highestOneBit(received.length() + length) * 2;
        double[] match = correlate(repeats(received, received.length(), size), repeats(streams, preamble, size));
        double[] heights = new double[Math.max(0, received.length() - length)];
        Arrays.setAll(heights, at -> at < margin ? 0 : Math.hypot(match[2 * at], match[2 * at + 1]));
        double least = WEAKEST * Arrays.stream(heights).max().orElse(0);
        List<Detection> found = new ArrayList<>();
        while (found.size() < most && least > 0) {
            int at = (int) PeakSearch.onGrid(place -> heights[(int) place], 0, 1, heights.length);
            if (heights[at] < least) {
                break;
            }
            found.add(new Detection(at, Math.atan2(match[2 * at + 1], match[2 * at]) / (2 * Math.PI * block)));
            Arrays.fill(heights, Math.max(0, at - length), Math.min(heights.length, at + length), 0);
        }
        return found;
    }

    /** Each sample times the conjugate of that one block before, summed over the rows, as pairs of doubles. */
    private double[] repeats(Samples samples, int count, int size) {
        double[] products = new double[2 * size];
        for (int row = 0; row < samples.channels(); row++) {
            for (int n = 0; n + block < count; n++) {
                Complex product = InnerProducts.at(samples, row, n + block)
                        .times(InnerProducts.at(samples, row, n).conjugate());
                products[2 * n] += product.re();
                products[2 * n + 1] += product.im();
            }
        }
        return products;
    }

    private static double[] correlate(double[] values, double[] pattern) {
        DoubleFFT_1D fft = new DoubleFFT_1D(values.length / 2);
        fft.complexForward(values);
        fft.complexForward(pattern);
        for (int at = 0; at < values.length; at += 2) {
            double re = values[at] * pattern[at] + values[at + 1] * pattern[at + 1];
            values[at + 1] = values[at + 1] * pattern[at] - values[at] * pattern[at + 1];
            values[at] = re;
        }
        fft.complexInverse(values, true);
        return values;
    }
}
