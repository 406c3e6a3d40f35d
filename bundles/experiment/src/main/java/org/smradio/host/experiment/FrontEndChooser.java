package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.FrameLimits;
import org.smradio.host.experiment.stages.RadioRate;
import org.smradio.host.experiment.stages.StageChooser;
import org.smradio.host.phy.RayleighFeedback;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.SlotShape;

/** Checks the RF impairments under {@code front_end}, and keeps those that the measurement can simulate. */
final class FrontEndChooser {
    private static final List<Param<?>> NEED_A_STREAM = List.of(
            FrontEndKeys.TX_SKEWS_SAMPLES,
            FrontEndKeys.DELAY_SAMPLES,
            FrontEndKeys.RX_SKEWS_SAMPLES,
            FrontEndKeys.CLOCK_PPM,
            FrontEndKeys.DROP_SAMPLES,
            FrontEndKeys.DROP_EVERY_SAMPLES,
            FrontEndKeys.DROP_REPORTED);

    private static final List<Param<?>> NEED_TIME = List.of(
            FrontEndKeys.SWITCH_OFFSET_SAMPLES,
            FrontEndKeys.SWITCH_SETTLING_NS,
            FrontEndKeys.CFO_HZ,
            FrontEndKeys.LINEWIDTH_HZ);

    private final LinkSpec spec;
    private final ChosenScheme chosen;
    private final Waveform waveform;
    private final StageChooser stages;
    private final Map<String, Value> impairments = new TreeMap<>();

    FrontEndChooser(LinkSpec spec, ChosenScheme chosen, StageChooser stages) {
        this.spec = spec;
        this.chosen = chosen;
        this.stages = stages;
        waveform = chosen.modulator().waveform();
        for (Param<?> key : FrontEndKeys.ALL) {
            if (!spec.frontEnd().find(key).equals(Settings.NONE.find(key))) {
                impairments.put(key.name(), spec.frontEnd().values().get(key.name()));
            }
        }
    }

    FrontEnd choose() {
        boolean spectrum = spec.measure() == Keys.Measure.SPECTRUM;
        if (spec.measure() == Keys.Measure.PAPR) {
            ignore(
                    FrontEndKeys.ALL,
                    "PAPR is measured before the amplifier",
                    "To see its effect, use measure: spectrum.");
        }
        if (impairments.isEmpty() && !spectrum) {
            return FrontEnd.IDEAL;
        }
        if (spectrum) {
            keepAmplifierAndSwitch();
        } else {
            keepBlockImpairments();
        }
        boolean amplified = impairments.containsKey(FrontEndKeys.PA_BACKOFF_DB.name());
        boolean shaped = spectrum || amplified || hasSwitchImpairments();
        boolean oneChain = shaped && spec.frame().get(FrameKeys.PULSE) == FrameKeys.PulseShape.TIME_LIMITED;
        double rate = RadioRate.choose(spec.radioRate(), spec.raw(), spec.frame(), chosen);
        if (oneChain) {
            stages.accept(FrameKeys.SECTION, checkOneChain(rate));
        }
        Settings kept = new Settings(impairments);
        stages.accept(
                FrontEndKeys.SECTION,
                FrontEndKeys.judge(kept, spec.antennas(), rate).and(checkSwitch(oneChain)));
        if (impairments.isEmpty() && !spectrum) {
            return FrontEnd.IDEAL;
        }
        return new FrontEnd(
                amplified ? copy(FrontEndKeys.PA_SMOOTHNESS, spec.frontEnd(), kept) : kept,
                frame(shaped, oneChain),
                oneChain || hasSwitchImpairments() ? OptionalDouble.of(rate) : OptionalDouble.empty());
    }

    private void keepAmplifierAndSwitch() {
        List<Param<?>> others = new ArrayList<>(FrontEndKeys.ALL);
        others.removeAll(FrontEndKeys.OF_THE_SWITCH);
        others.removeAll(List.of(FrontEndKeys.PA_BACKOFF_DB, FrontEndKeys.PA_SMOOTHNESS));
        ignore(
                others,
                "the spectrum includes only the amplifier and the switch",
                "To see the other impairments, use measure: ber.");
    }

    private void keepBlockImpairments() {
        ignore(
                NEED_A_STREAM,
                "it simulates separate blocks with perfect timing, not a continuous stream",
                "To see such impairments, use smradio link.");
        if (waveform.numerology().samples() > 1) {
            return;
        }
        String fix = "For a single carrier with pulses, use the waveform cp-sc or zp-sc.";
        ignore(NEED_TIME, "this waveform has one sample for each channel estimate", fix);
        if (impairments.containsKey(FrontEndKeys.PA_BACKOFF_DB.name())
                && spec.frame().get(FrameKeys.PULSE) == FrameKeys.PulseShape.RRC) {
            stages.accept(
                    FrontEndKeys.SECTION,
                    Support.doubtful(
                                    "amplifies the symbols without pulse shaping, since this waveform has one sample for each symbol",
                                    fix)
                            .about(FrontEndKeys.PA_BACKOFF_DB.name()));
        }
    }

    private void ignore(List<Param<?>> keys, String cause, String fix) {
        List<String> names =
                keys.stream().map(Param::name).filter(impairments::containsKey).toList();
        names.forEach(impairments::remove);
        if (!names.isEmpty()) {
            stages.warn(
                    FrontEndKeys.SECTION + "." + names.get(0),
                    "run ignores " + String.join(", ", names) + " in front_end: " + cause + ".",
                    fix);
        }
    }

    private boolean hasSwitchImpairments() {
        return FrontEndKeys.hasSwitchImpairments(new Settings(impairments));
    }

    private Support checkSwitch(boolean oneChain) {
        return oneChain || waveform instanceof SwitchedWaveform || !hasSwitchImpairments()
                ? Support.yes()
                : Support.no(
                        "sets impairments of the RF switch, but this link has none: each antenna has its own amplifier",
                        "Set them only for the waveform half-symbol, or with frame.pulse: time-limited.");
    }

    private Support checkOneChain(double rate) {
        RayleighFeedback.adapt(chosen.modulator(), 0);
        if (!SlotShape.isSingleCarrier(waveform) || !Framing.activatesOneAntenna(chosen.modulator())) {
            return Support.no(
                            "has time-limited pulses, which need a single carrier on one antenna at a time",
                            "Remove frame.pulse, or use a precoder such as sm on the waveform zp-sc, cp-sc or flat.")
                    .about(FrameKeys.PULSE.name());
        }
        long samples = Math.round(rate / waveform.numerology().sampleRate());
        int least = Framing.leastOversampling(spec.frame(), waveform);
        return samples >= least && samples <= FrameLimits.MAX_OVERSAMPLING
                ? Support.yes()
                : Support.no(
                                "needs %d to %d radio samples per pulse, but has %d"
                                        .formatted(least, FrameLimits.MAX_OVERSAMPLING, samples),
                                "Change radio.sample_rate, or remove it.")
                        .about("radio.sample_rate");
    }

    private Settings frame(boolean shaped, boolean oneChain) {
        Settings frame = Settings.NONE;
        if (shaped && SlotShape.isSingleCarrier(waveform)) {
            frame = copy(FrameKeys.PULSE, spec.frame(), frame);
            frame = oneChain
                    ? copy(FrameKeys.SWITCH_GUARD, spec.frame(), frame)
                    : copy(FrameKeys.ROLLOFF, spec.frame(), frame);
        }
        boolean levelMatters = Stream.of(
                        FrontEndKeys.ADC_BITS.name(), FrontEndKeys.DC_I.name(), FrontEndKeys.DC_Q.name())
                .anyMatch(impairments::containsKey);
        return levelMatters ? copy(FrameKeys.BACKOFF_DB, spec.frame(), frame) : frame;
    }

    private static <T> Settings copy(Param<T> key, Settings from, Settings to) {
        return to.with(key, from.get(key));
    }
}
