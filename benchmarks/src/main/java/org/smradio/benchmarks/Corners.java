package org.smradio.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The costly variants of {@code lpsm-2x4} over the plain link, in one run. Exits with 1 if one is below its goal. */
public final class Corners {
    /** What a variant changes, as YAML, and the least share of the plain link's speed that it must keep, or 0. */
    private record Corner(String name, String change, double goal) {}

    private static final String DOPPLER = "channel: {type: etu, doppler_hz: 70}";
    private static final List<Corner> CORNERS = List.of(
            new Corner("plain", "", 1),
            new Corner("70 Hz of Doppler", DOPPLER, 0.6),
            new Corner("cp: 16", "waveform: {cp: 16}", 0.2),
            new Corner("cp: 16 and Doppler", DOPPLER + ", waveform: {cp: 16}", 0.2),
            new Corner("smoothed", "estimator: smoothed", 0.35),
            new Corner("smoothed and Doppler", DOPPLER + ", estimator: smoothed", 0));
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 3;
    private static final double SECONDS = 2;

    private Corners() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<Speed> speeds = Commands.smradio("lpsm-2x4", rounds(WARM_UP_ROUNDS), rounds(ROUNDS), SECONDS);
        System.out.printf("%-24s %10s %8s %20s %6s%n", "lpsm-2x4", "BER", "Mb/s", "over the plain link", "goal");
        boolean met = true;
        for (Corner corner : CORNERS) {
            List<Speed> own = of(corner, speeds);
            List<Speed> plain = of(CORNERS.get(0), speeds);
            double ratio = Speed.median(IntStream.range(0, ROUNDS)
                    .mapToDouble(round -> own.get(round).megabitsPerSecond()
                            / plain.get(round).megabitsPerSecond()));
            System.out.printf(
                    Locale.ROOT,
                    "%-24s %10.3e %8.1f %20.2f %6.2f%n",
                    corner.name(),
                    Speed.median(own.stream().mapToDouble(Speed::ber)),
                    Speed.median(own.stream().mapToDouble(Speed::megabitsPerSecond)),
                    ratio,
                    corner.goal());
            met &= ratio >= corner.goal();
        }
        System.exit(met ? 0 : 1);
    }

    /** The variants take turns, so that a drift of the machine's speed affects them all alike. */
    private static List<String> rounds(int count) {
        List<String> curves = new ArrayList<>();
        for (int round = 0; round < count; round++) {
            CORNERS.forEach(corner -> curves.add(corner.change()));
        }
        return curves;
    }

    private static List<Speed> of(Corner corner, List<Speed> speeds) {
        return IntStream.range(0, ROUNDS)
                .mapToObj(round -> speeds.get(round * CORNERS.size() + CORNERS.indexOf(corner)))
                .toList();
    }
}
