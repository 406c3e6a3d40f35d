package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.config.FrontEnd;

/** Checks the parameters of {@code measure: spectrum} against the signal, and fills in their defaults. */
final class SpectrumKeys {
    /** How far the keys may lie from the signal's own width, as a factor. */
    private static final int LEEWAY = 4;

    private SpectrumKeys() {}

    static Measurement.Spectrum measurement(LinkSpec spec, ChosenScheme chosen, FrontEnd frontEnd) {
        double signal = frontEnd.signalBandwidthHz(chosen.modulator().waveform());
        Settings keys = spec.measureKeys();
        for (Param<Double> key : List.of(Keys.BANDWIDTH_HZ, Keys.SPACING_HZ)) {
            double hz = keys.find(key).orElse(signal);
            if (hz < signal / LEEWAY || hz > signal * LEEWAY) {
                throw refusal(
                        spec,
                        key,
                        "has a %s of %.0f, but the signal is %.0f Hz wide".formatted(key.name(), hz, signal),
                        "Set it between %.0f and %.0f, or remove it."
                                .formatted(Math.ceil(signal / LEEWAY), Math.floor(signal * LEEWAY)));
            }
        }
        double bandwidth = keys.find(Keys.BANDWIDTH_HZ)
                .orElse(Math.min(signal, keys.find(Keys.SPACING_HZ).orElse(signal)));
        double spacing = keys.find(Keys.SPACING_HZ).orElse(bandwidth / FrontEnd.OCCUPANCY);
        if (bandwidth > spacing) {
            throw refusal(
                    spec,
                    Keys.BANDWIDTH_HZ,
                    "has a bandwidth_hz above its spacing_hz, so the channels overlap",
                    "Set spacing_hz to bandwidth_hz or more.");
        }
        return new Measurement.Spectrum(spec.numbers().get(Keys.SEED), chosen.scheme(), frontEnd, bandwidth, spacing);
    }

    private static BadInputException refusal(LinkSpec spec, Param<?> key, String reason, String fix) {
        return Diagnostic.of(
                        Keys.MEASURE.name(), spec.raw(), Support.no(reason, fix).about(key.name()))
                .refusal();
    }
}
