package org.smradio.plugins.channels;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A power delay profile, in order of delay and scaled to a total power of 1.
 *
 * @param paths the scattered ones
 * @param losPower of the line of sight, which has the delay of the first path; 0 for none
 */
record DelayProfile(List<Path> paths, double losPower) {
    /** The most paths that a user may ask for. */
    static final int MAX_PATHS = 1024;

    /** One path, with its mean power (linear). */
    record Path(double delaySeconds, double power) {}

    DelayProfile {
        double total = scatteredPower(paths) + losPower;
        losPower /= total;
        paths = paths.stream()
                .map(path -> new Path(path.delaySeconds(), path.power() / total))
                .sorted(Comparator.comparingDouble(Path::delaySeconds))
                .toList();
    }

    /** From two lists of the same length, as the standards print them. */
    static DelayProfile of(List<? extends Number> delaysNs, List<Double> powersDb) {
        return of(delaysNs, powersDb, Double.NEGATIVE_INFINITY);
    }

    /** The same, with a line of sight. */
    static DelayProfile of(List<? extends Number> delaysNs, List<Double> powersDb, double losDb) {
        return new DelayProfile(
                IntStream.range(0, delaysNs.size())
                        .mapToObj(i -> new Path(delaysNs.get(i).doubleValue() / 1e9, linear(powersDb.get(i))))
                        .toList(),
                linear(losDb));
    }

    private static double linear(double db) {
        return StrictMath.pow(10, db / 10);
    }

    private static double scatteredPower(List<Path> paths) {
        return paths.stream().mapToDouble(Path::power).sum();
    }

    /** With a line of sight that is this much stronger than all scattered paths together. */
    DelayProfile withKFactor(double db) {
        return new DelayProfile(paths, linear(db) * scatteredPower(paths));
    }

    DelayProfile stretched(double factor) {
        return new DelayProfile(
                paths.stream()
                        .map(path -> new Path(path.delaySeconds() * factor, path.power()))
                        .toList(),
                losPower);
    }

    /** The r.m.s. delay spread. */
    double spreadSeconds() {
        double mean = moment(0, 1);
        return Math.sqrt(moment(mean, 2));
    }

    private double moment(double about, int order) {
        return losPower * StrictMath.pow(paths.get(0).delaySeconds() - about, order)
                + paths.stream()
                        .mapToDouble(path -> path.power() * StrictMath.pow(path.delaySeconds() - about, order))
                        .sum();
    }

    boolean hasSeveralDelays() {
        return paths.get(paths.size() - 1).delaySeconds() > paths.get(0).delaySeconds();
    }
}
