package org.smradio.host.simulation.faults;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Numerology;
import org.smradio.host.experiment.FrameKeys;
import org.smradio.host.experiment.FrontEnd;
import org.smradio.host.experiment.FrontEndKeys;
import org.smradio.host.experiment.Transmitter;
import org.smradio.host.loopback.frontend.Converter;
import org.smradio.host.loopback.frontend.DcOffset;
import org.smradio.host.loopback.frontend.Fault;
import org.smradio.host.loopback.frontend.IqImbalance;

/**
 * IQ imbalance, DC and the converter, at the level that the gains before them set. Those gains are then divided out, as
 * a receiver that knows them would; so without these faults they change nothing.
 */
public final class ReceiveFaults {
    private final List<Fault> faults = new ArrayList<>();
    private final Complex[] before;
    private final Complex[] after;
    private final Samples all;

    private ReceiveFaults(FrontEnd frontEnd, Transmitter transmitter, int rx) {
        Settings keys = frontEnd.faults();
        double iqGainDb = keys.get(FrontEndKeys.IQ_GAIN_DB);
        double iqPhaseDeg = keys.get(FrontEndKeys.IQ_PHASE_DEG);
        faults.add(new IqImbalance(iqGainDb, iqPhaseDeg));
        faults.add(new DcOffset(new Complex(keys.get(FrontEndKeys.DC_I), keys.get(FrontEndKeys.DC_Q))));
        keys.find(FrontEndKeys.ADC_BITS).map(Converter::new).ifPresent(faults::add);

        // The imbalance gives z·(1 + g·e^{−jφ})/2, and an image.
        Complex branch = Complex.polar(Coupling.amplitude(iqGainDb), -Math.toRadians(iqPhaseDeg));
        Complex direct = new Complex((1 + branch.re()) / 2, branch.im() / 2);
        before = gains(frontEnd, transmitter.waveform().numerology(), rx);
        after = Arrays.stream(before)
                .map(direct::times)
                .map(gain -> gain.conjugate().times(1 / gain.power()))
                .toArray(Complex[]::new);
        all = new Samples(1, transmitter.samples() * rx * LANES);
        all.setLength(all.capacity());
    }

    /** Empty if the receiver has none of them. */
    public static Optional<ReceiveFaults> of(FrontEnd frontEnd, Transmitter transmitter, int rx) {
        return frontEnd.hasAny(
                        FrontEndKeys.IQ_GAIN_DB,
                        FrontEndKeys.IQ_PHASE_DEG,
                        FrontEndKeys.DC_I,
                        FrontEndKeys.DC_Q,
                        FrontEndKeys.ADC_BITS)
                ? Optional.of(new ReceiveFaults(frontEnd, transmitter, rx))
                : Optional.empty();
    }

    /** To the converter's scale. They also undo the {@link Coupling}'s scaling to equal noise. */
    private static Complex[] gains(FrontEnd frontEnd, Numerology numerology, int rx) {
        Settings keys = frontEnd.faults();
        double levelDb = keys.get(FrontEndKeys.LEVEL_DB) - frontEnd.frame().get(FrameKeys.BACKOFF_DB);
        double toUnitPower = Math.sqrt((double) numerology.body() / numerology.uses());
        double[] gainsDb = FrontEndKeys.each(keys, FrontEndKeys.RX_GAINS_DB, rx);
        double[] noiseDb = FrontEndKeys.each(keys, FrontEndKeys.RX_NOISE_DB, rx);
        double[] phasesDeg = FrontEndKeys.each(keys, FrontEndKeys.RX_PHASES_DEG, rx);
        return IntStream.range(0, rx)
                .mapToObj(i -> Complex.polar(
                        toUnitPower * Coupling.amplitude(levelDb + gainsDb[i] + noiseDb[i]),
                        Math.toRadians(phasesDeg[i])))
                .toArray(Complex[]::new);
    }

    /** Changes {@code [sample][rx]}, which has its noise. No fault has a memory, so the order of values is free. */
    public void apply(ComplexBatch samples) {
        Lanes.scaleRows(samples, before);
        System.arraycopy(samples.re(), 0, all.re(0), 0, all.length());
        System.arraycopy(samples.im(), 0, all.im(0), 0, all.length());
        for (int i = 0; i < faults.size(); i++) {
            faults.get(i).apply(all, 0);
        }
        System.arraycopy(all.re(0), 0, samples.re(), 0, all.length());
        System.arraycopy(all.im(0), 0, samples.im(), 0, all.length());
        Lanes.scaleRows(samples, after);
    }
}
