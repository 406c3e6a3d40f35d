package org.smradio.host.papers.claims;

import java.math.BigDecimal;
import org.smradio.host.reports.Rate;

/**
 * A height at which curves are read. An error curve gives the SNR that it needs there, and a CCDF its PAPR; both are in
 * dB, and less is better.
 */
public record Level(String name, Rate rate, double probability) {
    public static Level ber(double rate) {
        return new Level("BER", Rate.BER, rate);
    }

    public static Level ser(double rate) {
        return new Level("SER", Rate.SER, rate);
    }

    public static Level ccdf(double probability) {
        return new Level("CCDF", Rate.BER, probability);
    }

    /** As "BER 1e-2". */
    public String text() {
        BigDecimal exact = BigDecimal.valueOf(probability).stripTrailingZeros();
        int exponent = exact.precision() - exact.scale() - 1;
        return name + " " + exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
