package org.smradio.host.link.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smradio.host.modem.Variation;

/** Checks the impairments that were measured on frames against those frames' pilots, and names each cause with its remedy. */
public record Causes(Impairments measured, Variation.Timing timing) {
    /** The Doppler spread times the pilots' period, from which the shipped links begin to lose frames. */
    private static final double MOST_DOPPLER = 0.22;

    /** The same for the variance of the phase midway between two pilots, in square radians. */
    private static final double MOST_PHASE_VARIANCE = 0.04;

    /** The Doppler spread times the header's lag behind the training, at which their channels correlate by less than a half. */
    private static final double MOST_HEADER_DOPPLER = 0.25;

    /** An advised spacing of the pilots keeps this far below those limits. */
    private static final double MARGIN = 0.7;

    /** From this variance of the phase from pilot to pilot on, it wraps, and the linewidth reads low. */
    private static final double WRAPPING_VARIANCE = 1.5;

    private static final double LEAST_BURST_SHARE = 1e-3;

    /**
     * Whole sentences on each impairment that is strong enough to cost frames.
     *
     * @param leastSpurDb spurs below this level are passed over
     */
    public List<String> sentences(double leastSpurDb) {
        List<String> lines = new ArrayList<>();
        measured.spurs().stream()
                .filter(spur -> spur.levelDb() >= leastSpurDb)
                .forEach(spur -> lines.add(spur(spur, "the signal")));
        if (hasBursts()) {
            lines.add(bursts(measured.burstShare()));
        }
        if (dopplerExcess() > 1) {
            lines.add(text(
                    "The channel changes too fast for the pilots: the Doppler spread is %.0f Hz, but the pilots can track only %.0f Hz. %s less movement or a lower carrier frequency.",
                    measured.dopplerHz(), MOST_DOPPLER / timing.pilotPeriod(), closerPilots(dopplerExcess())));
        }
        if (spoilsHeaders()) {
            lines.add(text(
                    "A Doppler spread of %.0f Hz can corrupt frame headers at any pilot spacing. Use less movement, a lower carrier frequency or a higher sample rate.",
                    measured.dopplerHz()));
        }
        if (phaseNoiseExcess() > 1) {
            lines.add(text(
                    "Phase noise is too strong for the pilots: the linewidth is %s, but the pilots can track only %.0f Hz. %s a shared or better reference clock.",
                    linewidth(), measured.linewidthHz() / phaseNoiseExcess(), closerPilots(phaseNoiseExcess())));
        }
        return lines;
    }

    public boolean hasBursts() {
        return measured.burstShare() >= LEAST_BURST_SHARE;
    }

    /** Whether the channel changes between the training and the header. */
    public boolean spoilsHeaders() {
        return measured.dopplerHz() * timing.headerLag() > MOST_HEADER_DOPPLER;
    }

    /** Whether the channel or the phase changes too fast for the pilots. */
    public boolean outrunsThePilots() {
        return dopplerExcess() > 1 || phaseNoiseExcess() > 1;
    }

    /** With its unit. */
    public String linewidth() {
        boolean wraps = 2 * Math.PI * measured.linewidthHz() * timing.pilotPeriod() > WRAPPING_VARIANCE;
        return text(
                wraps ? "at least %.0f Hz" : measured.linewidthHz() < 10 ? "%.1f Hz" : "%.0f Hz",
                measured.linewidthHz());
    }

    /** The inter-carrier interference (ICI) within a slot, relative to the signal. */
    public double ici() {
        return dopplerIci() + phaseNoiseIci();
    }

    /**
     * A sentence, if ICI explains much of the distortion that limits an SNR.
     *
     * @param distortion relative to the signal
     */
    public Optional<String> interCarrierInterference(double distortion, double snrDb) {
        double doppler = dopplerIci();
        double phaseNoise = phaseNoiseIci();
        if (phaseNoise > distortion / 3 && phaseNoise >= doppler) {
            return Optional.of(text(
                    "Phase noise with a linewidth of %s limits the SNR to %.1f dB. Use a shared or better reference clock, or a wider subcarrier spacing.",
                    linewidth(), snrDb));
        }
        return doppler > distortion / 3
                ? Optional.of(text(
                        "A Doppler spread of %.0f Hz limits the SNR to %.1f dB. Use a wider subcarrier spacing, less movement or a lower carrier frequency.",
                        measured.dopplerHz(), snrDb))
                : Optional.empty();
    }

    public static String weakSignal(double snrDb) {
        return text(
                "The signal is weak: the SNR is %.1f dB. Raise radio.tx_gain_db, remove attenuation, or move the antennas closer.",
                snrDb);
    }

    static String spur(Impairments.Spur spur, String reference) {
        return text(
                "A spur at %.1f kHz from the carrier lies %.0f dB %s %s. Raise radio.tx_gain_db, or move radio.frequency_hz away from it. If the spur moves with the carrier, it comes from the radio itself, so set radio.lo_offset_hz.",
                spur.frequencyHz() / 1e3, Math.abs(spur.levelDb()), spur.levelDb() < 0 ? "below" : "above", reference);
    }

    static String bursts(double share) {
        return text(
                "Bursts of interference, as from Wi-Fi, fill %.1f %% of the time, and a frame is lost if one hits its preamble or header. Move radio.frequency_hz to a quiet channel, or use cables. A lower code rate helps the payload.",
                100 * share);
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private double dopplerIci() {
        return measured.dopplerHz() > 0 ? Math.pow(2 * Math.PI * measured.dopplerHz() * timing.slot(), 2) / 24 : 0;
    }

    private double phaseNoiseIci() {
        return measured.linewidthHz() > 0 ? Math.PI * measured.linewidthHz() * timing.slot() / 3 : 0;
    }

    private double dopplerExcess() {
        return measured.dopplerHz() * timing.pilotPeriod() / MOST_DOPPLER;
    }

    private double phaseNoiseExcess() {
        return 2 * Math.PI * measured.linewidthHz() * timing.pilotPeriod() / 4 / MOST_PHASE_VARIANCE;
    }

    /** The start of a sentence that names the other remedies. */
    private String closerPilots(double excess) {
        double symbol = (timing.pilotPeriod() - timing.pilotLength()) / timing.pilotSpacing();
        double period = timing.pilotPeriod() / excess;
        int spacing = (int) Math.max(1, (MARGIN * period - timing.pilotLength()) / symbol);
        return spacing * symbol + timing.pilotLength() <= period
                ? "Set frame.pilot_spacing to " + spacing + " at both ends, or use"
                : "Lower frame.pilot_spacing at both ends, though that alone is not enough: also use shorter symbols,";
    }
}
