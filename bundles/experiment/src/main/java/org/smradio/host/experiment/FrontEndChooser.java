package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.SlotShape;

/** Checks a variant's {@code front_end}, and keeps what its measurement can apply. */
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

    private final Variant variant;
    private final ChosenScheme chosen;
    private final Waveform waveform;
    private final Consumer<Finding> doubts;
    private final Map<String, Value> faults = new TreeMap<>();

    FrontEndChooser(Variant variant, ChosenScheme chosen, Consumer<Finding> doubts) {
        this.variant = variant;
        this.chosen = chosen;
        this.doubts = doubts;
        waveform = chosen.modulator().waveform();
        for (Param<?> key : FrontEndKeys.ALL) {
            if (!variant.frontEnd().find(key).equals(Settings.NONE.find(key))) {
                faults.put(key.name(), variant.frontEnd().values().get(key.name()));
            }
        }
    }

    FrontEnd choose() {
        boolean spectrum = variant.measure() == Keys.Measure.SPECTRUM;
        if (variant.measure() == Keys.Measure.PAPR) {
            ignore(
                    FrontEndKeys.ALL,
                    "PAPR is measured before the amplifier",
                    "To see its effect, use measure: spectrum.");
        }
        if (faults.isEmpty() && !spectrum) {
            return FrontEnd.IDEAL;
        }
        if (spectrum) {
            keepAmplifierAndSwitch();
        } else {
            keepWhatBlocksShow();
        }
        boolean amplified = faults.containsKey(FrontEndKeys.PA_BACKOFF_DB.name());
        boolean shaped = spectrum || amplified || hasSwitchImpairments();
        boolean oneChain = shaped && variant.frame().get(FrameKeys.PULSE) == FrameKeys.PulseShape.TIME_LIMITED;
        double rate = RadioRate.choose(variant.radioRate(), variant.draft(), variant.frame(), chosen);
        if (oneChain) {
            accept(FrameKeys.SECTION, judgeOneChain(rate));
        }
        Settings kept = new Settings(faults);
        accept(
                FrontEndKeys.SECTION,
                FrontEndKeys.judge(kept, variant.antennas(), rate).and(judgeSwitch(oneChain)));
        if (faults.isEmpty() && !spectrum) {
            return FrontEnd.IDEAL;
        }
        return new FrontEnd(
                amplified ? copy(FrontEndKeys.PA_SMOOTHNESS, variant.frontEnd(), kept) : kept,
                frame(shaped, oneChain),
                oneChain || hasSwitchImpairments() ? OptionalDouble.of(rate) : OptionalDouble.empty());
    }

    private void keepAmplifierAndSwitch() {
        List<Param<?>> others = new ArrayList<>(FrontEndKeys.ALL);
        others.removeAll(FrontEndKeys.OF_THE_SWITCH);
        others.removeAll(List.of(FrontEndKeys.PA_BACKOFF_DB, FrontEndKeys.PA_SMOOTHNESS));
        ignore(
                others,
                "the spectrum is that of the amplifier and the switch alone",
                "To see the rest, use measure: ber.");
    }

    private void keepWhatBlocksShow() {
        ignore(
                NEED_A_STREAM,
                "it simulates blocks with perfect timing, and no stream",
                "To see such faults, use smradio link.");
        if (waveform.numerology().samples() > 1) {
            return;
        }
        String fix = "For a single carrier with pulses, use the waveform cp-sc or zp-sc.";
        ignore(NEED_TIME, "this waveform has one sample for each channel estimate", fix);
        if (faults.containsKey(FrontEndKeys.PA_BACKOFF_DB.name())
                && variant.frame().get(FrameKeys.PULSE) == FrameKeys.PulseShape.RRC) {
            accept(
                    FrontEndKeys.SECTION,
                    Support.doubtful("amplifies the bare symbols, since this waveform has no signal between them", fix)
                            .about(FrontEndKeys.PA_BACKOFF_DB.name()));
        }
    }

    private void ignore(List<Param<?>> keys, String cause, String fix) {
        List<String> names =
                keys.stream().map(Param::name).filter(faults::containsKey).toList();
        names.forEach(faults::remove);
        if (!names.isEmpty()) {
            String place = variant.draft()
                    .placeOf(FrontEndKeys.SECTION + "." + names.get(0))
                    .orElseThrow();
            doubts.accept(new Finding(
                    place, "run ignores " + String.join(", ", names) + " in front_end: " + cause + ".", fix));
        }
    }

    private boolean hasSwitchImpairments() {
        return FrontEndKeys.hasSwitchImpairments(new Settings(faults));
    }

    private Support judgeSwitch(boolean oneChain) {
        return oneChain || waveform instanceof SwitchedWaveform || !hasSwitchImpairments()
                ? Support.yes()
                : Support.no(
                        "sets faults of the RF switch, but this link has none: each antenna has its own amplifier",
                        "Set them only for the waveform half-symbol, or with frame.pulse: time-limited.");
    }

    private Support judgeOneChain(double rate) {
        if (!SlotShape.isSingleCarrier(waveform) || !Framing.activatesOneAntenna(chosen.modulator())) {
            return Support.no(
                            "has time-limited pulses, which need a single carrier on one antenna at a time",
                            "Remove frame.pulse, or use a precoder such as sm on the waveform zp-sc, cp-sc or flat.")
                    .about(FrameKeys.PULSE.name());
        }
        long samples = Math.round(rate / waveform.numerology().sampleRate());
        int least = Framing.leastOversampling(variant.frame(), waveform);
        return samples >= least && samples <= FrameLimits.MOST_OVERSAMPLING
                ? Support.yes()
                : Support.no(
                                "needs %d to %d samples of the radio for each pulse, but has %d"
                                        .formatted(least, FrameLimits.MOST_OVERSAMPLING, samples),
                                "Change radio.sample_rate, or remove it.")
                        .about("radio.sample_rate");
    }

    private Settings frame(boolean shaped, boolean oneChain) {
        Settings frame = Settings.NONE;
        if (shaped && SlotShape.isSingleCarrier(waveform)) {
            frame = copy(FrameKeys.PULSE, variant.frame(), frame);
            frame = oneChain
                    ? copy(FrameKeys.SWITCH_GUARD, variant.frame(), frame)
                    : copy(FrameKeys.ROLLOFF, variant.frame(), frame);
        }
        boolean levelMatters = Stream.of(
                        FrontEndKeys.ADC_BITS.name(), FrontEndKeys.DC_I.name(), FrontEndKeys.DC_Q.name())
                .anyMatch(faults::containsKey);
        return levelMatters ? copy(FrameKeys.BACKOFF_DB, variant.frame(), frame) : frame;
    }

    private static <T> Settings copy(Param<T> key, Settings from, Settings to) {
        return to.with(key, from.get(key));
    }

    private void accept(String section, Support support) {
        Finding.of(section, variant.draft(), support).report(support.verdict(), doubts);
    }
}
