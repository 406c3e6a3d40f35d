package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What tracking costs where there is nothing to track. Each link crosses its file's kind of channel without Doppler, at a
 * carrier offset of 50 kHz. The {@link Thresholds} are compared, on the same draws of the channel, with those that a
 * receiver for a constant channel had on version 1 of the air format. {@code .ci/full room} runs it;
 * {@code -Dsmradio.frames} sets the number of draws, up to 100.
 */
class StillAirLossCheck {
    /** Each line has a link's name and its thresholds in dB, as this check prints them. */
    private static final Path REFERENCE = Path.of("src/test/resources/still-air-thresholds.txt");

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.smradio.host.modem.air.ShippedLink#names")
    void trackingCostsAtMostThreeTenthsOfADecibel(String name) throws IOException {
        ShippedLink link = new ShippedLink(name);
        int frames = Math.min(100, Integer.getInteger("smradio.frames", 100));
        double[] measured = IntStream.range(0, frames)
                .mapToDouble(draw -> threshold(link, draw))
                .toArray();
        System.out.println(Arrays.stream(measured)
                .mapToObj(each -> String.format(Locale.ROOT, "%.2f", each))
                .collect(Collectors.joining(" ", name + " ", "")));
        double[] reference = Files.readAllLines(REFERENCE).stream()
                .filter(line -> line.startsWith(name + " "))
                .flatMap(line -> Arrays.stream(line.split(" ")).skip(1).limit(frames))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(reference).hasSize(frames);
        double[] growth = IntStream.range(0, frames)
                .mapToDouble(draw -> measured[draw] - reference[draw])
                .toArray();
        System.out.printf(
                "%s: 10 %% are lost at %.2f dB (reference %.2f dB). A frame needs %+.2f +- %.2f dB more.%n",
                name,
                Thresholds.atTenPercent(measured),
                Thresholds.atTenPercent(reference),
                Thresholds.mean(growth),
                Thresholds.standardError(growth));
        assertThat(Thresholds.mean(growth)).as(name).isLessThanOrEqualTo(0.3);
    }

    private static double threshold(ShippedLink link, int draw) {
        SplittableRandom random = new SplittableRandom(draw);
        Air air = link.air(link.stillChannel(random.nextLong()), random);
        air.carrierOffsetHz = draw % 2 == 0 ? 50e3 : -50e3;
        return Thresholds.findForModem(link, air, air.carry(link.send(draw, 1)), draw);
    }
}
