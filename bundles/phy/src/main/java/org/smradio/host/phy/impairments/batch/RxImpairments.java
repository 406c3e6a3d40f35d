package org.smradio.host.phy.impairments.batch;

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
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.AdcQuantiser;
import org.smradio.host.phy.impairments.DcOffset;
import org.smradio.host.phy.impairments.Impairment;
import org.smradio.host.phy.impairments.IqImbalance;

/**
 * IQ imbalance, DC and the converter, at the level that the gains before them set. Those gains are then divided out, as
 * a receiver that knows them would; so without these impairments they change nothing.
 */
public final class RxImpairments {
    private final List<Impairment> impairments = new ArrayList<>();
    private final Complex[] before;
    private final Complex[] after;
    private final Samples all;

    private RxImpairments(FrontEnd frontEnd, Modulator modulator, int rx) {
        Settings keys = frontEnd.impairments();
        double iqGainDb = keys.get(FrontEndKeys.IQ_GAIN_DB);
        double iqPhaseDeg = keys.get(FrontEndKeys.IQ_PHASE_DEG);
        impairments.add(new IqImbalance(iqGainDb, iqPhaseDeg));
        impairments.add(new DcOffset(new Complex(keys.get(FrontEndKeys.DC_I), keys.get(FrontEndKeys.DC_Q))));
        keys.find(FrontEndKeys.ADC_BITS).map(AdcQuantiser::new).ifPresent(impairments::add);

        // The imbalance gives z·(1 + g·e^{−jφ})/2, and an image.
        Complex branch = Complex.polar(Coupling.amplitude(iqGainDb), -Math.toRadians(iqPhaseDeg));
        Complex direct = new Complex((1 + branch.re()) / 2, branch.im() / 2);
        before = gains(frontEnd, modulator.waveform().numerology(), rx);
        after = Arrays.stream(before)
                .map(direct::times)
                .map(gain -> gain.conjugate().times(1 / gain.power()))
                .toArray(Complex[]::new);
        all = new Samples(1, modulator.samples() * rx * LANES);
        all.setLength(all.capacity());
    }

    /** Empty if the receiver has none of them. */
    public static Optional<RxImpairments> of(FrontEnd frontEnd, Modulator modulator, int rx) {
        return frontEnd.hasAny(
                        FrontEndKeys.IQ_GAIN_DB,
                        FrontEndKeys.IQ_PHASE_DEG,
                        FrontEndKeys.DC_I,
                        FrontEndKeys.DC_Q,
                        FrontEndKeys.ADC_BITS)
                ? Optional.of(new RxImpairments(frontEnd, modulator, rx))
                : Optional.empty();
    }

    /** To the converter's scale. They also undo the {@link Coupling}'s scaling to equal noise. */
    private static Complex[] gains(FrontEnd frontEnd, Numerology numerology, int rx) {
        Settings keys = frontEnd.impairments();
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

    /** Changes {@code [sample][rx]}, which has its noise. No impairment has a memory, so the order of values is free. */
    public void apply(ComplexBatch samples) {
        Lanes.scaleRows(samples, before);
        System.arraycopy(samples.re(), 0, all.re(0), 0, all.length());
        System.arraycopy(samples.im(), 0, all.im(0), 0, all.length());
        for (int i = 0; i < impairments.size(); i++) {
            impairments.get(i).apply(all, 0);
        }
        System.arraycopy(all.re(0), 0, samples.re(), 0, all.length());
        System.arraycopy(all.im(0), 0, samples.im(), 0, all.length());
        Lanes.scaleRows(samples, after);
    }
}
