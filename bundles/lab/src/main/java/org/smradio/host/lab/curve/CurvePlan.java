package org.smradio.host.lab.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.simulation.CurveResult;

/** The points of a curve that a recording can give, in order of rising SNR. The last is the recording as it is. */
record CurvePlan(Curve curve, List<ErrorCounter> counters) {
    private static final int LOWEST_DB = -4;
    private static final int HIGHEST_DB = 30;
    private static final int STEP_DB = 2;

    static CurvePlan of(Curve curve, Powers own, Consumer<String> notes) {
        double ownDb = ownSnrDb(own);
        Point first = curve.points().get(0);
        List<Point> wanted = curve.points().size() > 1
                ? curve.points()
                : IntStream.iterate(LOWEST_DB, db -> db <= HIGHEST_DB && db < ownDb, db -> db + STEP_DB)
                        .mapToObj(db -> at(first, db))
                        .toList();
        String above = wanted.stream()
                .map(point -> point.snr().orElseThrow().snrDb())
                .filter(db -> db > ownDb)
                .map(CurvePlan::text)
                .collect(Collectors.joining(", "));
        if (!above.isEmpty()) {
            notes.accept("The SNR of the recording is %s dB, so the points above it are left out: snr_db %s."
                    .formatted(text(ownDb), above));
        }
        Stream<Point> below =
                wanted.stream().filter(point -> point.snr().orElseThrow().snrDb() < ownDb);
        return new CurvePlan(
                curve,
                Stream.concat(below, Stream.of(at(first, ownDb)))
                        .map(ErrorCounter::new)
                        .toList());
    }

    static double ownSnrDb(Powers own) {
        return hundredths(own.snrDb());
    }

    private static double hundredths(double db) {
        return Math.rint(100 * db) / 100;
    }

    private static String text(double db) {
        return new Value.Real(hundredths(db)).text();
    }

    private static Point at(Point other, double snrDb) {
        Snr known = other.snr().orElseThrow();
        Snr snr = new Snr(snrDb, snrDb + known.ebn0Db() - known.snrDb());
        return new Point(other.measurement(), Optional.of(snr), other.swept(), other.stop(), other.place());
    }

    /** The points that {@code stop.ber} has not yet cut off. The point without added noise always stays. */
    List<ErrorCounter> wanted() {
        int last = counters.size() - 1;
        int end = IntStream.range(0, last)
                .filter(i -> counters.get(i).endsCurve())
                .findFirst()
                .orElse(last);
        return IntStream.rangeClosed(0, last)
                .filter(i -> i <= end || i == last)
                .mapToObj(counters::get)
                .toList();
    }

    CurveResult result() {
        return new CurveResult(
                curve.with(counters.stream().map(counter -> counter.point).toList()),
                wanted().stream()
                        .filter(ErrorCounter::isFinished)
                        .map(ErrorCounter::result)
                        .toList());
    }

    /** For the user, once the points are finished. */
    Optional<String> losses() {
        String list = wanted().stream()
                .filter(counter -> counter.isFinished() && counter.lost > 0)
                .map(counter ->
                        counter.lost + " of " + counter.work.tally().blocks() + " at " + text(counter.snrDb()) + " dB")
                .collect(Collectors.joining(", "));
        return list.isEmpty()
                ? Optional.empty()
                : Optional.of("Frames that were not found are counted with half of their bits wrong: " + list + ".");
    }
}
