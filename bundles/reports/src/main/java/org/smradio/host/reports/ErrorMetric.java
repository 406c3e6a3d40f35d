package org.smradio.host.reports;

import java.util.Locale;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Target;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Reception;

/** Which error rate a figure shows. */
public enum ErrorMetric {
    BER("Bit error rate"),
    SER("Symbol error rate"),
    BLER("Block error rate");

    private final String title;

    ErrorMetric(String title) {
        this.title = title;
    }

    /** What the figure of a run shows by default: the rate of its target, or else the BLER if every curve has a code. */
    public static ErrorMetric of(Experiment experiment) {
        return experiment.curves().stream()
                .flatMap(curve -> curve.target().stream())
                .findFirst()
                .map(ErrorMetric::of)
                .orElse(experiment.isCoded() ? BLER : BER);
    }

    static ErrorMetric of(Target target) {
        return target.ofBlocks() ? BLER : BER;
    }

    /** Its column in the result files. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Of the simulation on a point's measured channels; NaN if there is none. */
    double simulated(Reception reception) {
        return reception
                .simulated()
                .filter(any -> this != SER)
                .map(rates -> this == BER ? rates.ber() : rates.bler())
                .orElse(Double.NaN);
    }

    String title() {
        return title;
    }

    /**
     * Symbol errors come in the same bursts as bit errors, so the SER has the relative interval of the BER. Without
     * errors, its upper bound counts each wrong bit as a wrong symbol.
     */
    public Sample sample(double x, ErrorRates rates) {
        if (this == BLER) {
            return rates.bler() == 0
                    ? Sample.atMost(x, rates.blerHigh())
                    : Sample.estimate(x, rates.bler(), rates.blerLow(), rates.blerHigh());
        }
        if (rates.bitErrors() == 0) {
            double bitsPerError = this == BER
                    ? 1
                    : (double) rates.counts().bits() / rates.counts().symbols();
            return Sample.atMost(x, Math.min(1, bitsPerError * rates.berHigh()));
        }
        double rate = this == BER ? rates.ber() : rates.ser();
        double scale = rate / rates.ber();
        return Sample.estimate(x, rate, scale * rates.berLow(), Math.min(1, scale * rates.berHigh()));
    }
}
