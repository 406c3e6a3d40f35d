package org.smradio.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;

/** The value of a parameter, for code that handles all parameters alike. Plugins read {@link Settings} instead. */
public sealed interface Value {
    /** The value as a user would type it, in any locale. */
    String text();

    /** A whole number. */
    record Whole(long value) implements Value {
        @Override
        public String text() {
            return Long.toString(value);
        }
    }

    /** A finite number. */
    record Real(double value) implements Value {
        @Override
        public String text() {
            BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
            double size = Math.abs(value);
            boolean plain = size == 0 || (size >= 1e-6 && size < 1e15);
            return plain ? shortest.toPlainString() : shortest.toString().replace('E', 'e');
        }
    }

    /** A list of finite numbers. */
    record Reals(List<Double> values) implements Value {
        public Reals {
            values = List.copyOf(values);
        }

        @Override
        public String text() {
            return values.stream().map(value -> new Real(value).text()).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** One of a parameter's choices. */
    record Choice(String text) implements Value {}

    /** True or false. */
    record Flag(boolean value) implements Value {
        @Override
        public String text() {
            return Boolean.toString(value);
        }
    }

    /** Free text. */
    record Text(String text) implements Value {}

    /** A positive ratio, kept in its lowest terms. */
    record Fraction(int numerator, int denominator) implements Value {
        public Fraction {
            if (numerator < 1 || denominator < 1) {
                throw new IllegalArgumentException("A fraction is positive: " + numerator + "/" + denominator);
            }
            int common = BigInteger.valueOf(numerator)
                    .gcd(BigInteger.valueOf(denominator))
                    .intValue();
            numerator /= common;
            denominator /= common;
        }

        public double value() {
            return (double) numerator / denominator;
        }

        @Override
        public String text() {
            return numerator + "/" + denominator;
        }
    }

    /** A user's data file. */
    record File(DataFile file) implements Value {
        @Override
        public String text() {
            return file.name();
        }
    }
}
