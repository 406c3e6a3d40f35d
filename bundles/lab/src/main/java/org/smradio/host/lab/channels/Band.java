package org.smradio.host.lab.channels;

import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.SlotShape;

/**
 * The frequency grid on which a link's training measures the channel. It holds no plugin.
 *
 * @param tones the middle ones of the {@code bins} that the waveform's sample rate is divided into
 * @param taps the length of the channel that the receiver models, in samples of the waveform
 * @param sampleRate of the waveform, in Hz
 * @param radioRate in Hz
 * @param wantsTaps whether a simulation of the waveform uses the impulse response, and so needs all bins
 * @param noiseAtZeroDb as {@link Modem#noiseAtZeroDb}
 */
public record Band(
        Antennas antennas,
        int tones,
        int bins,
        int taps,
        double sampleRate,
        double radioRate,
        boolean wantsTaps,
        double noiseAtZeroDb) {
    public static Band of(LinkConfig plan, Modem modem) {
        Waveform waveform = plan.scheme().build().waveform();
        SlotShape slot = SlotShape.of(plan.frame(), waveform);
        return new Band(
                plan.antennas(),
                slot.tones(),
                slot.body(),
                slot.taps(),
                waveform.numerology().sampleRate(),
                plan.sampleRate(),
                waveform.estimate().probes().get(0) instanceof Probe.Tap,
                modem.noiseAtZeroDb());
    }

    public double spacingHz() {
        return sampleRate / bins;
    }

    /** Counted from the carrier. */
    public int bin(int tone) {
        return tone - tones / 2;
    }

    /** Pairs of antennas. */
    public int pairs() {
        return antennas.rx() * antennas.tx();
    }
}
