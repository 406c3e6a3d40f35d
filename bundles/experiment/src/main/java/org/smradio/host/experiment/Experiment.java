package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An experiment in which every name is resolved, every default filled in and every link checked.
 *
 * @param title the user's, or else the file's name
 * @param sweep the main key of the sweep, which may be the x axis. The other keys of a grid are in {@link Curve#cell}
 * @param warnings of doubtful links, each with its place, cause and fix
 * @param source empty where no file gives this experiment
 */
public record Experiment(
        String title,
        Axis axis,
        Optional<Sweep> sweep,
        List<Curve> curves,
        List<String> warnings,
        Optional<ExperimentSource> source) {
    /** What the x axis shows. All curves measure PAPR if it is {@link #PAPR}. */
    public enum Axis {
        SNR,
        EBN0,
        /** The swept key, whose values are then all numbers. */
        SWEEP,
        PAPR,
        /** The offset from the carrier, in a spectrum. */
        FREQUENCY,
        /** The a-priori information, in an EXIT chart. */
        PRIOR
    }

    public Experiment(String title, Axis axis, Optional<Sweep> sweep, List<Curve> curves, List<String> warnings) {
        this(title, axis, sweep, curves, warnings, Optional.empty());
    }

    Experiment from(ExperimentSource file) {
        return new Experiment(title, axis, sweep, curves, warnings, Optional.of(file));
    }

    /** With the options that the command to repeat it needs. */
    public Experiment runWith(List<String> options) {
        return source.map(file -> from(file.with(options))).orElse(this);
    }

    /** The swept keys other than the main one. */
    public List<String> gridKeys() {
        return curves.stream()
                .flatMap(curve -> curve.cell().values().keySet().stream())
                .distinct()
                .toList();
    }

    /** The planned points of all curves. */
    public Stream<Point> points() {
        return curves.stream().flatMap(curve -> curve.points().stream());
    }

    public boolean hasTarget() {
        return curves.stream().anyMatch(curve -> curve.target().isPresent());
    }

    /** Whether every curve counts errors under a code, so that its blocks are codewords. */
    public boolean isCoded() {
        return points().allMatch(point -> point.measurement() instanceof Measurement.OfLink ofLink
                && ofLink.countsErrors()
                && !ofLink.link().code().name().equals("none"));
    }

    public Experiment with(List<Curve> otherCurves, List<String> otherWarnings) {
        return new Experiment(title, axis, sweep, otherCurves, otherWarnings, source);
    }

    /** Whether its points come from a radio. */
    public boolean isLive() {
        return points().anyMatch(point -> point.measurement() instanceof Measurement.Live);
    }

    /** Whether its points are information rates. */
    public boolean measuresInformation() {
        return points().anyMatch(point -> point.measurement() instanceof Measurement.Information);
    }

    /** If so, the axis is {@link Axis#FREQUENCY} or {@link Axis#SWEEP}. */
    public boolean measuresSpectrum() {
        return points().anyMatch(point -> point.measurement() instanceof Measurement.Spectrum);
    }
}
