package org.smradio.host.papers.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.smradio.host.reports.HtmlNumbers;

/**
 * A result that a paper states, and how a run judges it. Curves are named as in {@link MeasuredCurves#at}.
 *
 * @param text the claim in words; the factories add the level at which it is read
 * @param paper the paper's number, or its statement in a few words
 * @param judge must also answer for a run without points
 * @param note one line on why the claim fails or how it is read
 */
public record Claim(String text, String paper, Function<MeasuredCurves, ClaimResult> judge, Optional<String> note) {
    /** A paper's gap holds if the measured one is this close. */
    public static final double TOLERANCE_DB = 1;

    /** Curves this close count as equal. */
    public static final double EQUAL_DB = 0.5;

    /** A lead that is surely less than this, and may be none, does not hold. */
    public static final double NEGLIGIBLE_DB = 0.1;

    /** A slope holds if it rounds to the paper's diversity order. */
    public static final double SLOPE_TOLERANCE = 0.5;

    /** Times closer than this factor are within the noise of a busy machine. */
    public static final double TIME_NOISE = 1.25;

    private static final String DB = " dB";

    /** A claim with a test of its own. */
    public static Claim of(String text, String paper, Function<MeasuredCurves, ClaimResult> judge) {
        return new Claim(text, paper, judge, Optional.empty());
    }

    /** One curve is ahead of each of the others by the paper's number of dB. */
    public static Claim gap(String text, double db, Level level, String better, String... worse) {
        return gapBetween(text, db, db, level, better, worse);
    }

    /** As {@link #gap}, where the paper gives a range. Its upper end may be infinite. */
    public static Claim gapBetween(
            String text, double fromDb, double toDb, Level level, String better, String... worse) {
        String from = HtmlNumbers.setting(fromDb);
        String paper = Double.isInfinite(toDb)
                ? "at least " + from
                : fromDb == toDb ? from : from + " to " + HtmlNumbers.setting(toDb);
        return forEach(
                at(text, level),
                paper + DB,
                worse,
                (results, other) ->
                        within(results.lead(level, better, other), fromDb - TOLERANCE_DB, toDb + TOLERANCE_DB));
    }

    /** One curve is ahead of each of the others, by any significant amount. */
    public static Claim ahead(String text, Level level, String better, String... worse) {
        return forEach(at(text, level), "ahead", worse, (results, other) -> lead(results.lead(level, better, other)));
    }

    /** Each curve is ahead of the next, by any significant amount. */
    public static Claim order(String text, Level level, String... bestFirst) {
        return of(
                at(text, level),
                "in this order",
                results -> neighbours(
                        bestFirst,
                        (better, worse) -> lead(results.lead(level, better, worse))
                                .named((better + " over " + worse).replace(", *", " (mean over seeds)"))));
    }

    /** Each of the others is within {@link #EQUAL_DB} of the first. What is measured is the first one's lead. */
    public static Claim equal(String text, Level level, String first, String... others) {
        return forEach(
                at(text, level),
                "equal",
                others,
                (results, other) -> within(results.lead(level, first, other), -EQUAL_DB, EQUAL_DB));
    }

    /** A curve reaches a level at the paper's SNR, or has the paper's PAPR there. */
    public static Claim reaches(String text, double db, Level level, String... curves) {
        return forEach(
                at(text, level),
                HtmlNumbers.setting(db) + DB,
                curves,
                (results, curve) -> within(results.at(level, curve), db - TOLERANCE_DB, db + TOLERANCE_DB));
    }

    /** Below a level, each curve falls by {@code order} decades in 10 dB. */
    public static Claim diversity(String text, double order, Level below, String... curves) {
        return slopeBetween(
                text,
                "order " + HtmlNumbers.setting(order),
                order - SLOPE_TOLERANCE,
                order + SLOPE_TOLERANCE,
                below,
                curves);
    }

    /** As {@link #diversity}, for a range of slopes. Its upper end may be infinite. */
    public static Claim slopeBetween(String text, String paper, double from, double to, Level below, String... curves) {
        return forEach(text + ", below " + below.text(), paper, curves, (results, curve) -> {
            Estimate slope = results.slope(below, curve);
            return new ClaimResult((slope.isKnown() ? "slope " : "") + slope.text(""), slope.within(from, to));
        });
    }

    /** Each curve's receiver takes less time for a block than the next one's. */
    public static Claim faster(String text, String paper, String... fastestFirst) {
        return of(text, paper, results -> neighbours(fastestFirst, (fast, slow) -> faster(results, fast, slow)));
    }

    private static ClaimResult faster(MeasuredCurves results, String fast, String slow) {
        Estimate ratio = results.timeRatio(slow, fast);
        String measured = slow + " takes " + HtmlNumbers.threeDigits(ratio.value()) + " times as long as " + fast;
        return new ClaimResult(ratio.isKnown() ? measured : "not timed", ratio.within(1, Double.POSITIVE_INFINITY));
    }

    /** Judges a lead in dB that the paper calls only "better". */
    public static ClaimResult lead(Estimate lead) {
        Verdict verdict = lead.low() > 0
                ? Verdict.HOLDS
                : lead.high() < NEGLIGIBLE_DB ? Verdict.DOES_NOT_HOLD : Verdict.TOO_SHORT;
        return new ClaimResult(lead.text(DB), verdict);
    }

    public Claim withNote(String line) {
        return new Claim(text, paper, judge, Optional.of(line));
    }

    /** Marks a claim whose level or tolerance departs from the general rules, and was chosen knowing the result. */
    public Claim withRuleChosenAfterwards() {
        return new Claim(text + " (rule chosen after the data had been seen)", paper, judge, note);
    }

    /** With the paper's own words or numbers in place of the factory's. */
    public Claim withPaper(String statement) {
        return new Claim(text, statement, judge, note);
    }

    private static ClaimResult within(Estimate measured, double fromDb, double toDb) {
        return new ClaimResult(measured.text(DB), measured.within(fromDb, toDb));
    }

    private static String at(String text, Level level) {
        return text + ", at " + level.text();
    }

    private static Claim forEach(
            String text, String paper, String[] curves, BiFunction<MeasuredCurves, String, ClaimResult> judge) {
        if (curves.length == 0) {
            throw new IllegalArgumentException("The claim \"" + text + "\" lacks a curve");
        }
        return of(
                text,
                paper,
                results -> curves.length == 1
                        ? judge.apply(results, curves[0])
                        : ClaimResult.each(curve -> judge.apply(results, curve), curves));
    }

    private static ClaimResult neighbours(String[] curves, BiFunction<String, String, ClaimResult> judge) {
        if (curves.length < 2) {
            throw new IllegalArgumentException("An order needs two curves, not " + List.of(curves));
        }
        List<ClaimResult> parts = new ArrayList<>();
        for (int i = 0; i + 1 < curves.length; i++) {
            parts.add(judge.apply(curves[i], curves[i + 1]));
        }
        return ClaimResult.all(parts);
    }
}
