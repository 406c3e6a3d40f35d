package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.modem.Bench;

/**
 * Every shipped link under every {@link Condition}: one run of each case, or with {@code -Dsmradio.effort=10} 100
 * frames. To narrow it down, add for example {@code -Dsmradio.link=lpsm,b210 -Dsmradio.condition=spur}.
 */
class IndoorLinkTest {
    @TestFactory
    Stream<DynamicTest> noFrameIsLost() {
        return ShippedLink.names().stream()
                .map(ShippedLink::new)
                .flatMap(link -> Condition.selected().stream()
                        .map(condition ->
                                dynamicTest(link.name + ", " + condition.label(), () -> check(link, condition))));
    }

    private static void check(ShippedLink link, Condition condition) {
        int runs = Math.max(condition.cases, Bench.EFFORT == 1 ? 0 : 10 * Bench.EFFORT / Condition.FRAMES_IN_RUN);
        List<String> lost = IntStream.range(0, runs)
                .boxed()
                .flatMap(run -> condition.losses(link, condition.required(link.name), run).stream())
                .toList();
        assertThat(lost)
                .withFailMessage(
                        "%s, %s: lost %d of %d frames: %s",
                        link.name, condition.label(), lost.size(), runs * Condition.FRAMES_IN_RUN, lost)
                .isEmpty();
    }

    /** Each of these runs loses a frame if the phase is only interpolated between the pilots. */
    @ParameterizedTest
    @CsvSource({"prpp-sm, 20, 18", "hackrf, 20, 112"})
    void decodedBitsRecoverThePhaseBetweenPilots(String link, int linewidthHz, int run) {
        assertThat(Condition.PHASE_NOISE.losses(new ShippedLink(link), linewidthHz, run))
                .isEmpty();
    }
}
