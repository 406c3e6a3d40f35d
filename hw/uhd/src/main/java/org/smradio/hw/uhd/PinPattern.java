package org.smradio.hw.uhd;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.stage.SwitchSchedule;

/** A schedule as words on the pins. Move 0 is at the stream's first sample, and the moves go on for ever. */
final class PinPattern {
    /** The pins that are used. */
    final int mask;

    final int period;
    private final int[] words;
    private final int[] starts;

    /** With several amplifiers, each switch has pins of its own, and a word joins their antennas' codes. */
    PinPattern(SwitchSchedule schedule, List<Double> codes) {
        List<SwitchSchedule.Dwell> dwells = schedule.dwells();
        words = dwells.stream()
                .mapToInt(dwell ->
                        joined(dwell.antennas().stream().map(codes::get).toList()))
                .toArray();
        starts = new int[words.length];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + dwells.get(i - 1).samples();
        }
        period = schedule.period();
        mask = joined(codes);
    }

    private static int joined(List<Double> codes) {
        return codes.stream().mapToInt(Double::intValue).reduce(0, (one, other) -> one | other);
    }

    /** Whether the codes tell all of the schedule's positions apart. */
    static boolean fits(SwitchSchedule schedule, List<Double> codes) {
        List<List<Integer>> positions =
                schedule.dwells().stream().map(SwitchSchedule.Dwell::antennas).toList();
        return codes.stream().allMatch(code -> code % 1 == 0)
                && positions.stream().flatMap(List::stream).allMatch(antenna -> antenna < codes.size())
                && IntStream.of(new PinPattern(schedule, codes).words)
                                .distinct()
                                .count()
                        == positions.stream().distinct().count();
    }

    int word(long move) {
        return words[(int) (move % words.length)];
    }

    long sample(long move) {
        return move / words.length * period + starts[(int) (move % words.length)];
    }
}
