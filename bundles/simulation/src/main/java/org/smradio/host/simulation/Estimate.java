package org.smradio.host.simulation;

/** A measured value with its 95 % interval. */
public record Estimate(double value, double low, double high) {
    public Estimate times(double factor) {
        return new Estimate(factor * value, factor * low, factor * high);
    }
}
