package org.smradio.host.papers.claims;

import java.math.BigDecimal;
import org.smradio.host.reports.ErrorMetric;

/**
 * The BER, SER or CCDF value at which curves are compared. An error curve gives the SNR that it needs there, and a CCDF
 * its PAPR; both are in dB, and less is better.
 */
public record Level(String name, ErrorMetric rate, double probability) {
    public static Level ber(double rate) {
        return new Level("BER", ErrorMetric.BER, rate);
    }

    public static Level ser(double rate) {
        return new Level("SER", ErrorMetric.SER, rate);
    }

    public static Level ccdf(double probability) {
        return new Level("CCDF", ErrorMetric.BER, probability);
    }

    /** As "BER 1e-2". */
    public String text() {
        BigDecimal exact = BigDecimal.valueOf(probability).stripTrailingZeros();
        int exponent = exact.precision() - exact.scale() - 1;
        return name + " " + exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
