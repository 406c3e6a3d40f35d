package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Prints a Markdown table of the highest level of each impairment at which a link loses none of 100 frames.
 * {@code .ci/full room} runs it. {@code -Dsmradio.frames} changes the number, and {@code -Dsmradio.link} and
 * {@code -Dsmradio.condition} choose rows and columns.
 */
class BreakingPointsCheck {
    private record Ladder(String heading, List<Integer> levels) {}

    private static final Map<Condition, Ladder> LADDERS = Map.of(
            Condition.DOPPLER,
            new Ladder("Doppler, Hz", List.of(5, 27, 55, 110, 160, 220, 300, 400, 550, 700, 900, 1200)),
            Condition.OFFSET,
            new Ladder("carrier offset, ±kHz", List.of(100, 175, 250, 300, 400, 500, 750, 1000)),
            Condition.PHASE_NOISE,
            new Ladder("linewidth, Hz", List.of(5, 10, 20, 50, 100, 200, 500, 1000, 2000)),
            Condition.SPUR,
            new Ladder("spur, dB", List.of(-20, -10, -5, 0, 5, 10, 15, 20, 30, 40)),
            Condition.LEAK,
            new Ladder("carrier leak, dBc", List.of(-30, -25, -20, -15, -10, -5, 0)),
            Condition.BURSTS,
            new Ladder("burst at +20 dB, µs", List.of(50, 100, 200, 400, 800, 1600, 3200)));

    private final int frames = Integer.getInteger("smradio.frames", 100);
    private final List<String> tooLow = new ArrayList<>();

    @Test
    void everyLinkBreaksAboveTheRequiredLevel() {
        List<Condition> columns =
                Condition.selected().stream().filter(LADDERS::containsKey).toList();
        System.out.println(columns.stream()
                .map(condition -> LADDERS.get(condition).heading)
                .collect(Collectors.joining(" | ", "| link | ", " |")));
        System.out.println("|---".repeat(1 + columns.size()) + "|");
        for (String name : ShippedLink.names()) {
            ShippedLink link = new ShippedLink(name);
            System.out.println(columns.stream()
                    .map(condition -> cell(link, condition))
                    .collect(Collectors.joining(" | ", "| `" + name + ".yaml` | ", " |")));
        }
        assertThat(tooLow).isEmpty();
    }

    /** Climbs with four frames a level until one is lost, and steps down until all frames hold. A loss ends a level. */
    private String cell(ShippedLink link, Condition condition) {
        List<Integer> levels = LADDERS.get(condition).levels;
        int step = -1;
        while (step + 1 < levels.size() && holds(link, condition, levels.get(step + 1), 4)) {
            step++;
        }
        while (step >= 0 && !holds(link, condition, levels.get(step), frames)) {
            step--;
        }
        boolean none = step < 0;
        if (none || levels.get(step) < condition.required(link.name)) {
            tooLow.add(link.name + ", " + condition.label());
        }
        String cell = none ? "< " + levels.get(0) : (step + 1 == levels.size() ? "≥ " : "") + levels.get(step);
        return cell.replace('-', '−');
    }

    private static boolean holds(ShippedLink link, Condition condition, int level, int frames) {
        return IntStream.range(0, (frames - 1) / Condition.FRAMES_IN_RUN + 1)
                .allMatch(run -> condition.losses(link, level, run).isEmpty());
    }
}
