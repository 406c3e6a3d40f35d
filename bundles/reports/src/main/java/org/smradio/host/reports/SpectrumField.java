package org.smradio.host.reports;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;

/** A number that sums up a spectrum, with its name in the result files and its heading in the report. */
record SpectrumField(String name, String title, ToDoubleFunction<PowerSpectrum> read) {
    static final List<SpectrumField> ALL = List.of(
            new SpectrumField("aclr_db", "ACLR (dB)", PowerSpectrum::aclrDb),
            new SpectrumField("aclr_lower_db", "Lower (dB)", PowerSpectrum::aclrLowerDb),
            new SpectrumField("aclr_upper_db", "Upper (dB)", PowerSpectrum::aclrUpperDb),
            new SpectrumField("evm_percent", "EVM (%)", PowerSpectrum::evmPercent),
            new SpectrumField("evm_db", "EVM (dB)", PowerSpectrum::evmDb),
            new SpectrumField("gain_db", "Gain (dB)", PowerSpectrum::gainDb),
            new SpectrumField("power_db", "Power (dB)", PowerSpectrum::powerDb));

    double of(PointResult result) {
        return read.applyAsDouble((PowerSpectrum) result.outcome());
    }
}
