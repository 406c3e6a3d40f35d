package org.smradio.host.reports.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.smradio.host.reports.figure.Sample;

/** Weighted means of a series of any length, in bins of one width, which doubles whenever they become too many. */
final class TimeBins {
    /** With no event in n trials, the rate is below this over n, at 95 % confidence (the rule of three). */
    private static final double NO_EVENT = 3;

    private final int most;
    private NavigableMap<Double, Bin> bins = new TreeMap<>();
    private double width = 1.0 / (1 << 20);

    private static final class Bin {
        double weight;
        double sumX;
        double sumY;
        double lowest = Double.POSITIVE_INFINITY;

        Bin merge(Bin other) {
            weight += other.weight;
            sumX += other.sumX;
            sumY += other.sumY;
            lowest = Math.min(lowest, other.lowest);
            return this;
        }

        double x() {
            return sumX / weight;
        }
    }

    TimeBins(int most) {
        this.most = most;
    }

    /** A y that is NaN marks a time without a value. A line breaks at a bin that has nothing else. */
    void add(double x, double y, double weight) {
        Bin bin = bins.computeIfAbsent(Math.floor(x / width), first -> new Bin());
        if (Double.isFinite(y) && weight > 0) {
            bin.weight += weight;
            bin.sumX += weight * x;
            bin.sumY += weight * y;
            bin.lowest = Math.min(bin.lowest, y);
        }
        while (bins.size() > most) {
            NavigableMap<Double, Bin> wider = new TreeMap<>();
            bins.forEach((index, narrow) -> wider.merge(Math.floor(index / 2), narrow, Bin::merge));
            bins = wider;
            width *= 2;
        }
    }

    List<Sample> means() {
        return samples(bin -> Sample.exact(bin.x(), bin.sumY / bin.weight));
    }

    List<Sample> lowest() {
        return samples(bin -> Sample.exact(bin.x(), bin.lowest));
    }

    /** For weights that count trials. A bin without an event is an upper bound. */
    List<Sample> rates() {
        return samples(bin -> bin.sumY > 0
                ? Sample.exact(bin.x(), bin.sumY / bin.weight)
                : Sample.atMost(bin.x(), Math.min(1, NO_EVENT / bin.weight)));
    }

    private List<Sample> samples(Function<Bin, Sample> point) {
        List<Sample> samples = new ArrayList<>();
        boolean gap = false;
        for (Bin bin : bins.values()) {
            if (bin.weight > 0) {
                samples.add(gap ? point.apply(bin).withGapBefore() : point.apply(bin));
            }
            gap = bin.weight == 0;
        }
        return samples;
    }
}
