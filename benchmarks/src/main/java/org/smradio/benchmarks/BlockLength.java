package org.smradio.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Shows that the ZP-SC receivers are linear in the block length. Exits with 1 if ten times costs over 12 times. */
public final class BlockLength {
    private static final int ROUNDS = 5;
    private static final double SECONDS = 1;
    private static final double MOST = 12;

    private BlockLength() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-8s %14s %14s %6s%n", "receiver", "us at K = 64", "us at K = 640", "ratio");
        boolean met = true;
        for (String receiver : List.of("ml", "pic", "pic-sic")) {
            List<String> pairs = IntStream.range(0, 2 * ROUNDS)
                    .mapToObj(i -> "receiver: %s, waveform: {symbols: %d}".formatted(receiver, i % 2 == 0 ? 64 : 640))
                    .toList();
            double[] micros = Commands.smradio("block-length", pairs.subList(0, 6), pairs, SECONDS).stream()
                    .mapToDouble(speed -> 1e6 * speed.seconds() / speed.blocks())
                    .toArray();
            double ratio = overRounds(round -> micros[2 * round + 1] / micros[2 * round]);
            System.out.printf(
                    Locale.ROOT,
                    "%-8s %14.1f %14.1f %6.1f%n",
                    receiver,
                    overRounds(round -> micros[2 * round]),
                    overRounds(round -> micros[2 * round + 1]),
                    ratio);
            met &= ratio <= MOST;
        }
        System.exit(met ? 0 : 1);
    }

    private static double overRounds(IntToDoubleFunction figure) {
        return Speed.median(IntStream.range(0, ROUNDS).mapToDouble(figure));
    }
}
