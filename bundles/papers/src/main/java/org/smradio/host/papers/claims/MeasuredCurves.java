package org.smradio.host.papers.claims;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.smradio.api.BadInputException;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.ResultFigure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.RunResult;

/**
 * A figure's run, as claims read it. Curves go by their names in results.csv, and an unknown name is a
 * {@link BadInputException}. Any curve may lack points.
 */
public final class MeasuredCurves {
    private static final double NORMAL_95 = 1.96;

    private final RunResult run;

    public MeasuredCurves(RunResult run) {
        this.run = run;
    }

    /**
     * The SNR that a curve needs for a level, or its PAPR there, in dB. A name that ends in {@code *}, as {@code "p=5,
     * seed=*"}, stands for the mean over all curves that begin so.
     */
    public Estimate at(Level level, String curves) {
        return Estimate.mean(matching(curves).stream()
                .map(curve -> CurveFit.crossing(samples(curve, level.rate()), level.probability()))
                .toList());
    }

    /** By how many dB the first is ahead. Names are as in {@link #at}. */
    public Estimate lead(Level level, String better, String worse) {
        return at(level, worse).minus(at(level, better));
    }

    /** The diversity order that the points at or below a level show. Names are as in {@link #at}. */
    public Estimate slope(Level below, String curves) {
        return Estimate.mean(matching(curves).stream()
                .map(curve -> CurveFit.slope(samples(curve, below.rate()), below.probability()))
                .toList());
    }

    /** A curve's points with their intervals, in order of rising x. */
    public List<Sample> samples(String curve, ErrorMetric rate) {
        return samples(curve(curve), rate);
    }

    /**
     * The receiver's time for one block on one core: the least over the curve's points. Give a timed curve three close
     * SNRs and a fixed number of whole batches, so that the first point takes the compiler's warm-up.
     */
    public OptionalDouble secondsPerBlock(String curve) {
        return times(curve).min();
    }

    /**
     * How many times as long the first curve's receiver takes. The interval is a factor of {@link Claim#TIME_NOISE} each
     * way, or more where a curve's two fastest points disagree, as they do on a busy machine.
     */
    public Estimate timeRatio(String curve, String other) {
        double ratio = secondsPerBlock(curve).orElse(Double.NaN)
                / secondsPerBlock(other).orElse(Double.NaN);
        double noise = Math.max(Claim.TIME_NOISE, timeScatter(curve) * timeScatter(other));
        return Double.isNaN(ratio) ? Estimate.UNKNOWN : new Estimate(ratio, ratio / noise, ratio * noise);
    }

    private double timeScatter(String curve) {
        double[] times = times(curve).sorted().toArray();
        return times.length < 2 ? 1 : times[1] / times[0];
    }

    private DoubleStream times(String curve) {
        return curve(curve).points().stream()
                .filter(point -> point.stageShares().containsKey("receiver"))
                .mapToDouble(point -> point.stageShares().get("receiver")
                        * point.seconds()
                        * run.threads()
                        / point.outcome().blocks());
    }

    /** The raw counts. */
    public CurveResult curve(String name) {
        return matching(name).get(0);
    }

    private List<CurveResult> matching(String pattern) {
        Predicate<String> fits = pattern.endsWith("*")
                ? name -> name.startsWith(pattern.substring(0, pattern.length() - 1))
                : pattern::equals;
        List<CurveResult> curves = run.curves().stream()
                .filter(curve -> fits.test(curve.curve().name()))
                .toList();
        if (curves.isEmpty()) {
            String names =
                    run.curves().stream().map(curve -> curve.curve().name()).collect(Collectors.joining(" | "));
            throw new BadInputException(
                    "The paper's claims need the curve \"%s\", but \"%s\" has only: %s."
                            .formatted(pattern, run.experiment().title(), names),
                    "Put the curve back, or simulate your own version of the file with smradio run.");
        }
        return curves;
    }

    private List<Sample> samples(CurveResult curve, ErrorMetric rate) {
        List<Sample> samples =
                ResultFigure.series(curve, run.experiment().axis(), rate).samples();
        if (curve.points().isEmpty() || !(curve.points().get(0).outcome() instanceof PaprCcdf ccdf)) {
            return samples;
        }
        return samples.stream()
                .map(sample -> withBinomialInterval(sample, ccdf.blocks()))
                .toList();
    }

    private static Sample withBinomialInterval(Sample sample, long blocks) {
        double factor = Math.exp(NORMAL_95 * Math.sqrt((1 - sample.y()) / (sample.y() * blocks)));
        return Sample.estimate(sample.x(), sample.y(), sample.y() / factor, sample.y() * factor);
    }
}
