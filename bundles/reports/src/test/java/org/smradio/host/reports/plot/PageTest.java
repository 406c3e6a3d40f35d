package org.smradio.host.reports.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smradio.host.reports.figure.Axis;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;

/** Judges the drawing by its pixels. */
class PageTest {
    private static final TextMetrics RULER = new TextMetrics();

    private record Written(String text, double size, double x, double baseline) {}

    private record Pixels(BufferedImage image, Graphics2D graphics, List<Written> texts) implements Canvas {
        Pixels(BufferedImage image) {
            this(image, image.createGraphics(), new ArrayList<>());
        }

        static Pixels blank(PageLayout page) {
            return new Pixels(new BufferedImage(PageLayout.WIDTH, page.height(), BufferedImage.TYPE_INT_RGB));
        }

        @Override
        public void write(Label label, double size, double x, double baseline, Anchor anchor) {
            texts.add(new Written(label.text(), size, x, baseline));
        }

        Written find(String text) {
            return texts.stream()
                    .filter(written -> written.text().equals(text))
                    .findFirst()
                    .orElseThrow();
        }

        boolean has(Color colour, double x, double y) {
            return Arrays.stream(image.getRGB((int) x - 1, (int) y - 1, 3, 3, null, 0, 3))
                    .anyMatch(rgb -> rgb == colour.getRGB());
        }
    }

    @Test
    void aPointLiesAtItsTickLabelsAndABoundIsOpenAndUnjoined() {
        Pixels pixels = draw(List.of(
                new Series("A", List.of(Sample.exact(0, 1e-1), Sample.exact(2, 1e-2), Sample.atMost(4, 1e-4)))));
        Color colour = SeriesStyle.of(0).colour();
        // A label's baseline is 5 below its tick.
        double[] y = IntStream.rangeClosed(1, 4)
                .mapToDouble(decade -> pixels.find("10−" + decade).baseline() - 5)
                .toArray();

        assertThat(pixels.has(colour, pixels.find("2").x(), y[1])).isTrue();
        assertThat(pixels.has(colour, pixels.find("1").x(), (y[0] + y[1]) / 2)).isTrue();
        assertThat(pixels.has(colour, pixels.find("3").x(), y[2])).isFalse();
        assertThat(pixels.has(colour, pixels.find("4").x(), y[3])).isFalse();
        assertThat(pixels.has(colour, pixels.find("4").x(), y[3] + 12)).isTrue();
    }

    @Test
    void besideASimulationNoMeasuredCurveIsDashed() {
        List<Sample> samples = List.of(Sample.exact(0, 1e-1), Sample.exact(2, 1e-2));
        Figure figure = figure(List.of(
                new Series("A", samples), new Series("B", samples), Series.beside("B", 1, "simulated", samples)));

        assertThat(IntStream.range(0, 3)
                        .mapToObj(index ->
                                (BasicStroke) SeriesStyle.of(figure, index).line())
                        .map(line -> line.getDashArray() != null))
                .containsExactly(false, false, true);
    }

    @Test
    void anIntervalPassesBehindTheMarkerOfAnotherCurve() {
        Pixels pixels = draw(List.of(
                new Series("A", List.of(Sample.exact(0, 1e-1), Sample.exact(2, 1e-2))),
                new Series("B", List.of(Sample.estimate(2, 3e-2, 3e-3, 1e-1)))));
        Color bar = SeriesStyle.of(1).colour();
        double x = pixels.find("2").x();
        double marker = pixels.find("10−2").baseline() - 5;

        assertThat(pixels.has(bar, x, marker + 15)).isTrue();
        assertThat(pixels.has(bar, x, marker)).isFalse();
    }

    @Test
    void verticalGridLinesStandOnTheTicksOfTheXAxis() {
        Pixels pixels = draw(List.of(new Series("A", List.of(Sample.exact(0, 0.9), Sample.exact(3, 1e-3)))));
        // Between the horizontal lines at 1e-2 and 2e-2, and right of the legend.
        int y = (int) pixels.find("10−2").baseline() - 20;
        int from = (int) pixels.find("2").x() - 20;

        assertThat(IntStream.range(from, (int) pixels.find("3").x() - 20)
                        .filter(x -> pixels.image().getRGB(x, y) != Color.WHITE.getRGB())
                        .filter(x -> pixels.image().getRGB(x, y)
                                != SeriesStyle.of(0).colour().getRGB()))
                .singleElement()
                .matches(x -> Math.abs(x - pixels.find("2").x()) <= 1);
    }

    @Test
    void theLegendHidesNoDataAndStaysOnThePage() {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            List<Series> series = new ArrayList<>();
            for (int curve = random.nextInt(1, trial % 10 == 0 ? 40 : 5); curve > 0; curve--) {
                series.add(randomSeries(random));
            }
            PageLayout page = new PageLayout(figure(series), false, RULER);
            Pixels whole = draw(series);
            Pixels bare = Pixels.blank(page);
            Rectangle2D area = page.frame().area();
            page.frame().draw(bare.graphics());

            int hidden = 0;
            for (int x = (int) area.getMinX() + 2; x < area.getMaxX() - 1; x++) {
                for (int y = (int) area.getMinY() + 2; y < area.getMaxY() - 1; y++) {
                    Color ink = new Color(bare.image().getRGB(x, y));
                    boolean coloured = ink.getRed() != ink.getBlue();
                    hidden += coloured && whole.image().getRGB(x, y) != ink.getRGB() ? 1 : 0;
                }
            }
            assertThat(hidden).isZero();
            assertThat(whole.texts())
                    .filteredOn(written -> written.text().contains("W"))
                    .hasSizeGreaterThanOrEqualTo(series.size())
                    .allMatch(line -> line.x() + RULER.width(line.text(), line.size()) < PageLayout.WIDTH)
                    .allMatch(line -> line.x() > 0 && line.baseline() < page.height());
        }
    }

    @Test
    void sixtySixCurvesDifferWithoutColour() {
        assertThat(IntStream.range(0, 66)
                        .mapToObj(SeriesStyle::of)
                        .map(style ->
                                List.of(Arrays.toString(((BasicStroke) style.line()).getDashArray()), style.marker())))
                .doesNotHaveDuplicates();
    }

    @Test
    void wrappingKeepsEveryWordAndTheEndOfAHugeLabel() {
        String text = "LPSM with a rather long label, near-ml, doppler_hz 300";

        assertThat(RULER.wrap(text, 13, 120)).hasSizeGreaterThan(2).allMatch(line -> RULER.width(line, 13) <= 120);
        assertThat(String.join(" ", RULER.wrap(text, 13, 120))).isEqualTo(text);
        assertThat(String.join("", RULER.wrap("x".repeat(100_000) + "end", 13, 400)))
                .hasSizeLessThan(300)
                .endsWith("end");
    }

    private static Series randomSeries(Random random) {
        double slope = random.nextDouble(-0.8, 0.3);
        List<Sample> samples = new ArrayList<>();
        for (int x = 0; x < 6; x++) {
            double y = Math.pow(10, -2 + slope * x + 0.1 * random.nextGaussian());
            samples.add(random.nextInt(8) == 0 ? Sample.atMost(x, y) : Sample.estimate(x, y, y / 2, y * 1.5));
        }
        return new Series("W".repeat(random.nextInt(1, random.nextInt(6) == 0 ? 120 : 9)), samples);
    }

    private static Figure figure(List<Series> series) {
        List<Sample> samples =
                series.stream().flatMap(one -> one.samples().stream()).toList();
        Scale x = Scale.linear(samples.stream().map(Sample::x).toList());
        return new Figure(
                "", new Axis(Label.of("x"), x), new Axis(Label.of("y"), Scale.forProbabilities(samples)), series, "");
    }

    private static Pixels draw(List<Series> series) {
        PageLayout page = new PageLayout(figure(series), false, RULER);
        Pixels pixels = Pixels.blank(page);
        page.draw(pixels);
        return pixels;
    }
}
