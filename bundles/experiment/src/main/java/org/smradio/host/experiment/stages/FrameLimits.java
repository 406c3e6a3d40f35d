package org.smradio.host.experiment.stages;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrameKeys.PulseShape;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.SlotShape;

/** Checks the frame of a live link. Each reason is worded to follow the word "frame". */
public final class FrameLimits {
    private static final String RATE = "sample_rate";
    public static final int MAX_OVERSAMPLING = 32;
    private static final int MIN_TONES = 16;
    private static final double MAX_OCCUPANCY = 0.9;

    /** Doppler frequency times the time between pilots, at which interpolation leaves an error of about −27 dB. */
    static final double MAX_NORMALISED_DOPPLER = 0.25;

    /** Over all antennas of one side. The receiver holds about four frames. */
    private static final long MAX_SAMPLES = 1 << 24;

    private final Settings frame;
    private final Antennas antennas;
    private final Modulator modulator;
    private final Waveform waveform;
    private final SlotShape slot;
    private final long oversampling;

    public FrameLimits(Settings frame, double sampleRate, Modulator modulator) {
        this.frame = frame;
        antennas = modulator.antennas();
        this.modulator = modulator;
        waveform = modulator.waveform();
        slot = SlotShape.of(frame, waveform);
        oversampling = Math.round(sampleRate / waveform.numerology().sampleRate());
    }

    public Support check() {
        return rate().and(taps()).and(pulse()).and(cycle()).and(size()).and(band());
    }

    /** Checks that the pilots are close enough to follow a channel with this Doppler frequency. */
    public Support checkDoppler(double hz) {
        int spacing = Math.min(frame.get(FrameKeys.PILOT_SPACING), frame.get(FrameKeys.SYMBOLS));
        return checkDoppler(hz, waveform.numerology(), spacing, betweenGroups());
    }

    /** For pilots of this many samples, after every {@code spacing} symbols. */
    public static Support checkDoppler(double hz, Numerology numerology, int spacing, long pilotSamples) {
        double rate = numerology.sampleRate();
        int symbol = numerology.samples();
        long fitting = (long) ((MAX_NORMALISED_DOPPLER / hz * rate - pilotSamples) / symbol);
        if (spacing <= fitting) {
            return Support.yes();
        }
        return Support.doubtful(
                        String.format(
                                Locale.ROOT,
                                "has pilots every %.2f ms, which are too far apart to track the channel's Doppler",
                                1e3 * ((double) spacing * symbol + pilotSamples) / rate),
                        fitting > 0
                                ? "Set frame.pilot_spacing to %d or less.".formatted(fitting)
                                : "Lower channel.doppler_hz or speed_kmh, or use a higher sample rate or shorter symbols.")
                .about(FrameKeys.PILOT_SPACING.name());
    }

    private Support rate() {
        int least = Framing.leastOversampling(frame, waveform);
        if (oversampling >= least && oversampling <= MAX_OVERSAMPLING) {
            return Support.yes();
        }
        BigDecimal rate = BigDecimal.valueOf(least * waveform.numerology().sampleRate());
        return Support.no(
                        "needs %d to %d radio samples per sample of the waveform, but has %d"
                                .formatted(least, MAX_OVERSAMPLING, oversampling),
                        "Set radio.sample_rate to " + rate.stripTrailingZeros().toPlainString() + ", or remove it.")
                .about(RATE);
    }

    private Support taps() {
        int most = SlotShape.mostTaps(waveform);
        if (slot.taps() <= most) {
            return Support.yes();
        }
        boolean byGuard = most == SlotShape.guard(waveform) + 1;
        return Support.no(
                        "has %d taps, but %s has room for %d"
                                .formatted(slot.taps(), byGuard ? "the waveform's guard" : "the switch's dwell", most),
                        "Set frame.taps to %d or less, or %s."
                                .formatted(most, byGuard ? "lengthen the guard" : "use longer symbols"))
                .about(FrameKeys.TAPS.name());
    }

    private Support pulse() {
        if (frame.get(FrameKeys.PULSE) != PulseShape.TIME_LIMITED) {
            return Support.yes();
        }
        if (!SlotShape.isSingleCarrier(waveform)) {
            return Support.no(
                            "has time-limited pulses, but the waveform is not a single carrier",
                            "Remove frame.pulse, or use the waveform zp-sc, cp-sc or flat.")
                    .about(FrameKeys.PULSE.name());
        }
        return Framing.activatesOneAntenna(modulator)
                ? Support.yes()
                : Support.no(
                                "has time-limited pulses for a single RF chain, but the precoder sends on several antennas at"
                                        + " once",
                                "Set frame.pulse to rrc, or use a precoder such as sm.")
                        .about(FrameKeys.PULSE.name());
    }

    private Support cycle() {
        if (waveform.lookAhead() > 0 && modulator.precoder().span() > 1) {
            return Support.no(
                    "cannot combine a precoder that spans several symbols with a waveform that needs the start of the next symbol",
                    "Use another precoder.");
        }
        if (!(waveform instanceof SwitchedWaveform switched)) {
            return Support.yes();
        }
        List<Integer> visits = switched.schedule().dwells().stream()
                .flatMap(dwell -> dwell.antennas().stream())
                .toList();
        if (visits.size() != antennas.tx() || visits.stream().distinct().count() != antennas.tx()) {
            return Support.no("needs a switch that selects each antenna once in a symbol", "Use another waveform.");
        }
        return slot.tones() >= MIN_TONES
                ? Support.yes()
                : Support.no(
                        "needs %d pilot tones in the switch's shortest dwell time, but only %d fit"
                                .formatted(MIN_TONES, slot.tones()),
                        "Use more subcarriers, or fewer frame.taps.");
    }

    private Support size() {
        long symbols = frame.get(FrameKeys.SYMBOLS);
        int span = modulator.precoder().span();
        if (symbols < span) {
            return Support.no(
                            "has symbols: %d, but the precoder spans %d symbols".formatted(symbols, span),
                            "Set frame.symbols to a multiple of " + span + ".")
                    .about(FrameKeys.SYMBOLS.name());
        }
        long samples = length(symbols) * oversampling * Math.max(antennas.tx(), antennas.rx());
        return samples <= MAX_SAMPLES
                ? Support.yes()
                : Support.no(
                                "would have %d samples over all antennas, and the limit is %d"
                                        .formatted(samples, MAX_SAMPLES),
                                "Lower frame.symbols or radio.sample_rate, or use a smaller fft.")
                        .about(FrameKeys.SYMBOLS.name());
    }

    /** In samples of the waveform. */
    private long length(long symbols) {
        long groups = (symbols - 1) / frame.get(FrameKeys.PILOT_SPACING) + 1;
        return symbols * waveform.numerology().samples()
                + (groups + 1) * betweenGroups()
                + slot.openingSamples(antennas.tx());
    }

    /** A pilot and any silence around it, in samples of the waveform. */
    private long betweenGroups() {
        return (long) Framing.silentSymbols(slot, waveform)
                        * waveform.numerology().samples()
                + slot.pilot().samplesOf(antennas.tx())
                + waveform.numerology().padding();
    }

    private Support band() {
        double share = SlotShape.occupancy(waveform);
        return SlotShape.isSingleCarrier(waveform) || share <= MAX_OCCUPANCY
                ? Support.yes()
                : Support.doubtful(
                        "fills %d %% of the waveform's sample rate, so filters and timing errors will distort the outer"
                                        .formatted(Math.round(100 * share))
                                + " subcarriers",
                        "Raise waveform.fft, so that about three quarters of the bins are used.");
    }
}
