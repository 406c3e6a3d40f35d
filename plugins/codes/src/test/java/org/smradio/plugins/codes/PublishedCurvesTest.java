package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.stage.Code;
import org.smradio.plugins.codes.Awgn.Errors;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;
import org.smradio.plugins.codes.LdpcDecoding.Schedule;

/** Prints and bounds the lead over each published curve, in dB. {@code -Dsmradio.effort=130} takes every point. */
class PublishedCurvesTest {
    private static final double TOLERANCE_DB = 0.2;
    private static final int EFFORT = Integer.getInteger("smradio.effort", 1);
    private static final double WORD_ERRORS = 400;
    private static final double MAX_BITS_FOR_A_POINT = 1.5e7 * EFFORT;

    private record Point(double ebn0Db, Errors errors) {}

    @Test
    void convWithoutTailMeetsSionna() throws IOException {
        assertMeets(leads(Codes.conv(500, false), sionna("conv,500,"), Errors::ber));
    }

    /** The published encoder is recursive. It has the same codewords, so only the block error rate carries over. */
    @Test
    void convWithTailMeetsAff3ct() throws IOException {
        List<Point> curve = curve(Codes.outsideRows("conv-curve.csv"), "aff3ct,64,");
        assertMeets(leads(Codes.conv(64, true), curve, Errors::bler));
    }

    /** A layered pass does the work of about two flooding ones, so at the same count it may only be ahead. */
    @ParameterizedTest
    @ValueSource(ints = {128, 500, 1000, 8000})
    void ldpcIsNotBehindSumProduct(int k) throws IOException {
        DoubleSummaryStatistics leads = leads(Codes.ldpc(k, 2 * k), sionna("ldpc," + k + ","), Errors::ber);
        assertThat(leads.getMin()).isGreaterThan(-TOLERANCE_DB);
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 500, 1000, 8000})
    void ldpcWithHalfTheIterationsMeetsSumProduct(int k) throws IOException {
        Code code = new LdpcPlugin()
                .create(Codes.CONTEXT, Codes.ldpcSettings(k, 2 * k).with(LdpcPlugin.ITERATIONS, 10));
        assertMeets(leads(code, sionna("ldpc," + k + ","), Errors::ber));
    }

    /** This is Sionna's own decoder. */
    @ParameterizedTest
    @ValueSource(ints = {128, 1000})
    void floodingSumProductMeetsSionna(int k) throws IOException {
        Code code = new LdpcPlugin()
                .create(
                        Codes.CONTEXT,
                        Codes.ldpcSettings(k, 2 * k)
                                .with(LdpcPlugin.DECODER, Algorithm.SUM_PRODUCT)
                                .with(LdpcPlugin.SCHEDULE, Schedule.FLOODING));
        List<Point> curve = sionna("ldpc," + k + ",");
        assertMeets(leads(code, curve, Errors::ber, MAX_BITS_FOR_A_POINT / 10));
    }

    private static void assertMeets(DoubleSummaryStatistics leads) {
        assertThat(leads.getMin()).isGreaterThan(-TOLERANCE_DB);
        assertThat(leads.getMax()).isLessThan(TOLERANCE_DB);
    }

    private static DoubleSummaryStatistics leads(Code code, List<Point> curve, ToDoubleFunction<Errors> rate) {
        return leads(code, curve, rate, MAX_BITS_FOR_A_POINT);
    }

    private static DoubleSummaryStatistics leads(
            Code code, List<Point> curve, ToDoubleFunction<Errors> rate, double maxBits) {
        DoubleSummaryStatistics leads = new DoubleSummaryStatistics();
        for (Point point : curve) {
            double words = WORD_ERRORS / point.errors().bler();
            if (words * code.codedBits() <= maxBits) {
                double ours = rate.applyAsDouble(new Awgn(code, point.ebn0Db()).count(words));
                leads.accept(reaches(curve, rate, ours) - point.ebn0Db());
            }
        }
        assertThat(leads.getCount()).isPositive();
        System.out.printf(
                "(%d, %d): %+.2f to %+.2f dB at %d of %d points%n",
                code.codedBits(),
                code.informationBits(),
                leads.getMin(),
                leads.getMax(),
                leads.getCount(),
                curve.size());
        return leads;
    }

    /** The Eb/N0 at which the curve has this error rate. Its end pieces go on straight. */
    private static double reaches(List<Point> curve, ToDoubleFunction<Errors> rate, double level) {
        int next = 1;
        while (next < curve.size() - 1 && rate.applyAsDouble(curve.get(next).errors()) > level) {
            next++;
        }
        Point left = curve.get(next - 1);
        Point right = curve.get(next);
        double start = rate.applyAsDouble(left.errors());
        double share = Math.log(level / start) / Math.log(rate.applyAsDouble(right.errors()) / start);
        return left.ebn0Db() + share * (right.ebn0Db() - left.ebn0Db());
    }

    private static List<Point> sionna(String prefix) throws IOException {
        return curve(Files.readAllLines(Path.of("src/test/resources/sionna-curves.csv")), prefix);
    }

    private static List<Point> curve(List<String> rows, String prefix) {
        return rows.stream()
                .filter(row -> row.startsWith(prefix))
                .map(row -> row.split(",", -1))
                .map(f -> new Point(
                        Double.parseDouble(f[3]), new Errors(Double.parseDouble(f[4]), Double.parseDouble(f[5]))))
                .toList();
    }
}
