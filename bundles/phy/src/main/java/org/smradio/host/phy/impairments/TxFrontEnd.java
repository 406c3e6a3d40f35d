package org.smradio.host.phy.impairments;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.config.FrontEndKeys;

/** The transmitter's impairments in their order: amplifiers, switch, and each antenna's gain and phase. */
public final class TxFrontEnd {
    private final Optional<Amplifier> amplifier;
    private final Optional<AntennaSwitch> antennaSwitch;
    private final Optional<Impairment> gains;
    private final Samples amplified;
    private final Samples radiated;

    /**
     * Takes what it needs from the values of {@link FrontEndKeys}.
     *
     * @param control empty if each antenna has its own amplifier
     * @param power the mean power of all streams together
     * @param radiated where {@link #send} puts the antennas' signals
     */
    public TxFrontEnd(
            Settings frontEnd,
            Optional<? extends SwitchControl> control,
            double power,
            double sampleRate,
            Samples radiated) {
        int tx = radiated.channels();
        int amplifiers = control.map(SwitchControl::amplifiers).orElse(tx);
        this.radiated = radiated;
        amplified = control.isPresent() ? new Samples(amplifiers, radiated.capacity()) : radiated;
        amplifier = frontEnd.find(FrontEndKeys.PA_BACKOFF_DB)
                .map(db -> new Amplifier(
                        power / amplifiers * Math.pow(10, db / 10), frontEnd.get(FrontEndKeys.PA_SMOOTHNESS)));
        antennaSwitch = control.map(given -> new AntennaSwitch(
                given,
                tx,
                frontEnd.get(FrontEndKeys.SWITCH_OFFSET_SAMPLES),
                frontEnd.get(FrontEndKeys.SWITCH_SETTLING_NS) * sampleRate / 1e9,
                frontEnd.find(FrontEndKeys.SWITCH_ISOLATION_DB)
                        .map(db -> Math.pow(10, -db / 20))
                        .orElse(0.0)));
        gains = AntennaGains.unlessIdeal(
                FrontEndKeys.each(frontEnd, FrontEndKeys.TX_GAINS_DB, tx),
                FrontEndKeys.each(frontEnd, FrontEndKeys.TX_PHASES_DEG, tx));
    }

    /**
     * Sends as much of the streams, from the index {@code from} on, as fits. Streams beyond one for each amplifier go
     * into the last, and amplifiers beyond the streams are idle.
     *
     * @param time of the first sample sent
     * @return the antennas' signals, valid until the next call
     */
    public Samples send(Samples streams, int from, long time) {
        int count = Math.min(amplified.capacity(), streams.length() - from);
        float[] lastRe = amplified.re(amplified.channels() - 1);
        float[] lastIm = amplified.im(amplified.channels() - 1);
        amplified.setLength(count);
        for (int each = 0; each < amplified.channels(); each++) {
            if (each < streams.channels()) {
                System.arraycopy(streams.re(each), from, amplified.re(each), 0, count);
                System.arraycopy(streams.im(each), from, amplified.im(each), 0, count);
            } else {
                Arrays.fill(amplified.re(each), 0, count, 0);
                Arrays.fill(amplified.im(each), 0, count, 0);
            }
        }
        for (int stream = amplified.channels(); stream < streams.channels(); stream++) {
            VectorOperations.addScaled(streams.re(stream), streams.im(stream), from, 1, 0, lastRe, lastIm, 0, count);
        }
        if (amplifier.isPresent()) {
            amplifier.get().apply(amplified, time);
        }
        if (antennaSwitch.isPresent()) {
            antennaSwitch.get().route(amplified, time, radiated);
        }
        if (gains.isPresent()) {
            gains.get().apply(radiated, time);
        }
        return radiated;
    }
}
