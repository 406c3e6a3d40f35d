package org.smradio.host.phy.impairments.batch;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Rows;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.impairments.ScheduledSwitchControl;
import org.smradio.host.phy.impairments.SwitchControl;

/**
 * All of a front end that is linear and time-invariant, which no receiver can tell from the channel: the amplifiers' linear
 * gain, the switch's leak, and the transmit antennas' gains and phases. A receive antenna with more noise counts as one
 * with less signal, since receivers scale their antennas to equal noise.
 */
public final class Coupling {
    /** {@code [antenna meant][antenna that radiates]}. */
    private final ComplexTable transmit;

    private final Complex[] receive;
    private final ComplexBatch scratch;

    private Coupling(FrontEnd frontEnd, Waveform waveform, Optional<TxImpairments> impairments, ComplexBatch shape) {
        Settings keys = frontEnd.impairments();
        int tx = shape.columns();
        double[] gainsDb = FrontEndKeys.each(keys, FrontEndKeys.TX_GAINS_DB, tx);
        double[] phasesDeg = FrontEndKeys.each(keys, FrontEndKeys.TX_PHASES_DEG, tx);
        double leak = keys.find(FrontEndKeys.SWITCH_ISOLATION_DB)
                .map(db -> amplitude(-db))
                .orElse(0.0);
        transmit = new ComplexTable(tx, tx, (meant, antenna) -> {
            double share = meant == antenna ? 1 : shareASwitch(waveform, meant, antenna) ? leak : 0;
            double gain = impairments.map(given -> given.gain(meant)).orElse(1.0);
            return Complex.polar(gain * share * amplitude(gainsDb[antenna]), Math.toRadians(phasesDeg[antenna]));
        });
        receive = Arrays.stream(FrontEndKeys.each(keys, FrontEndKeys.RX_NOISE_DB, shape.rows()))
                .mapToObj(db -> new Complex(amplitude(-db), 0))
                .toArray(Complex[]::new);
        scratch = shape.newLike();
    }

    /** For channel matrices of this shape, {@code [ray or probe][rx][tx]}; empty if it would not change them. */
    static Optional<Coupling> of(
            FrontEnd frontEnd, Waveform waveform, Optional<TxImpairments> impairments, ComplexBatch shape) {
        boolean changes = impairments.isPresent()
                || frontEnd.hasAny(
                        FrontEndKeys.SWITCH_ISOLATION_DB,
                        FrontEndKeys.TX_GAINS_DB,
                        FrontEndKeys.TX_PHASES_DEG,
                        FrontEndKeys.RX_NOISE_DB);
        return changes ? Optional.of(new Coupling(frontEnd, waveform, impairments, shape)) : Optional.empty();
    }

    public void apply(ComplexBatch channel) {
        Rows.project(transmit, channel, scratch);
        channel.copyFrom(scratch);
        Lanes.scaleRows(channel, receive);
    }

    static double amplitude(double db) {
        return StrictMath.pow(10, db / 20);
    }

    private static boolean shareASwitch(Waveform waveform, int one, int other) {
        if (!(waveform instanceof SwitchedWaveform switched)) {
            return true;
        }
        SwitchControl control = new ScheduledSwitchControl(switched.schedule());
        return IntStream.range(0, control.amplifiers())
                .anyMatch(amplifier -> control.reaches(amplifier, one) && control.reaches(amplifier, other));
    }
}
