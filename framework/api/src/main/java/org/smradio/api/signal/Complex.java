package org.smradio.api.signal;

/** A complex number, for building tables. Hot loops use {@link ComplexBatch}. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    /** Returns magnitude · e^{j·phase}. The result is identical on every machine. */
    public static Complex polar(double magnitude, double phase) {
        return new Complex(magnitude * StrictMath.cos(phase), magnitude * StrictMath.sin(phase));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** The squared magnitude. */
    public double power() {
        return re * re + im * im;
    }

    /** The argument in radians, from −π to π. */
    public double phase() {
        return StrictMath.atan2(im, re);
    }
}
