package org.smradio.host.reports.overlay;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.smradio.host.experiment.Bound;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

/**
 * One curve, as it was read.
 *
 * @param name empty if its source has no name for it
 * @param samples any height, also zero
 * @param snrOverEbn0Db known where the source gives both, and they differ by the same at every point
 * @param lines the thin lines that belong to it, on the same axes
 */
record Trace(
        Path source,
        String name,
        Quantity x,
        Quantity y,
        List<Sample> samples,
        OptionalDouble snrOverEbn0Db,
        List<Line> lines) {
    /** A closed form or a bound. Without a bound, it is the simulation beside a radio's curve. */
    record Line(Optional<Bound> bound, List<Sample> samples) {
        Series beside(String ownerName, int owner, Predicate<Sample> drawable) {
            List<Sample> kept = samples.stream().filter(drawable).toList();
            return bound.map(one -> Series.ofTheory(ownerName, owner, one, kept))
                    .orElseGet(() -> Series.beside(ownerName, owner, "simulated", kept));
        }
    }

    /** From the difference at each point. */
    static OptionalDouble commonOffset(DoubleStream differences) {
        double[] sorted = differences.sorted().toArray();
        // Tables are often rounded to hundredths.
        return sorted.length > 0 && sorted[sorted.length - 1] - sorted[0] < 0.021
                ? OptionalDouble.of(sorted[sorted.length / 2])
                : OptionalDouble.empty();
    }

    /** On that x axis, if the data allow. */
    Optional<Trace> along(Quantity axis) {
        if (!x.isNamed() || x.key().equals(axis.key())) {
            return Optional.of(this);
        }
        if (snrOverEbn0Db.isEmpty()
                || !List.of(Quantity.SNR, Quantity.EBN0).containsAll(List.of(x.key(), axis.key()))) {
            return Optional.empty();
        }
        double shift = (axis.key().equals(Quantity.SNR) ? 1 : -1) * snrOverEbn0Db.getAsDouble();
        return Optional.of(moved(axis, value -> value + shift));
    }

    Trace named(String other) {
        return new Trace(source, other, x, y, samples, snrOverEbn0Db, lines);
    }

    Trace moved(Quantity axis, DoubleUnaryOperator move) {
        UnaryOperator<List<Sample>> moveAll = all -> all.stream()
                .map(one -> one.movedTo(move.applyAsDouble(one.x())))
                .toList();
        List<Line> moved = lines.stream()
                .map(line -> new Line(line.bound(), moveAll.apply(line.samples())))
                .toList();
        return new Trace(source, name, axis, y, moveAll.apply(samples), snrOverEbn0Db, moved);
    }

    /** A rate of zero with an upper end is a point without errors, but information and decibels may be zero. Either end may be NaN. */
    static Sample sample(Quantity measured, double x, double y, double low, double high) {
        if (y == 0 && high > 0 && !measured.isInformation() && !measured.isInDecibels()) {
            return Sample.atMost(x, high);
        }
        return low <= y && y <= high ? Sample.estimate(x, y, low, high) : Sample.exact(x, y);
    }
}
