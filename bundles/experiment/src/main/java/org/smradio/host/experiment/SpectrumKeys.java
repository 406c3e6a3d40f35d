package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.host.phy.config.FrontEnd;

/** The parameters of {@code measure: spectrum}. */
final class SpectrumKeys {
    static final long BLOCKS = 4000;

    static final Param<Double> BANDWIDTH_HZ = Param.number("bandwidth_hz")
            .unlessGiven("that of the signal")
            .range(1e-3, 1e13)
            .unit("Hz");
    static final Param<Double> SPACING_HZ = Param.number("spacing_hz")
            .unlessGiven("the bandwidth over 0.9")
            .range(1e-3, 1e13)
            .unit("Hz");

    static final List<Param<?>> ALL = List.of(BANDWIDTH_HZ, SPACING_HZ);

    /** How far the keys may lie from the signal's own width, as a factor. */
    private static final int LEEWAY = 4;

    private SpectrumKeys() {}

    static Measurement.Spectrum measurement(Variant variant, ChosenScheme chosen, FrontEnd frontEnd) {
        double signal = frontEnd.signalBandwidthHz(chosen.modulator().waveform());
        Settings keys = variant.measureKeys();
        for (Param<Double> key : List.of(BANDWIDTH_HZ, SPACING_HZ)) {
            double hz = keys.find(key).orElse(signal);
            if (hz < signal / LEEWAY || hz > signal * LEEWAY) {
                throw refusal(
                        variant,
                        key,
                        "has a %s of %.0f, but the signal is %.0f Hz wide".formatted(key.name(), hz, signal),
                        "Set it between %.0f and %.0f, or remove it."
                                .formatted(Math.ceil(signal / LEEWAY), Math.floor(signal * LEEWAY)));
            }
        }
        double bandwidth = keys.find(BANDWIDTH_HZ)
                .orElse(Math.min(signal, keys.find(SPACING_HZ).orElse(signal)));
        double spacing = keys.find(SPACING_HZ).orElse(bandwidth / FrontEnd.OCCUPANCY);
        if (bandwidth > spacing) {
            throw refusal(
                    variant,
                    BANDWIDTH_HZ,
                    "has a bandwidth_hz above its spacing_hz, so the channels overlap",
                    "Set spacing_hz to bandwidth_hz or more.");
        }
        return new Measurement.Spectrum(
                variant.numbers().get(Keys.SEED), chosen.scheme(), frontEnd, bandwidth, spacing);
    }

    private static BadInputException refusal(Variant variant, Param<?> key, String reason, String fix) {
        return Finding.of(
                        Keys.MEASURE.name(),
                        variant.draft(),
                        Support.no(reason, fix).about(key.name()))
                .refusal();
    }
}
