package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.function.Supplier;
import org.smradio.api.Plugin;

/** Checks what every stage must keep to: a block's output depends on that block's input, and on nothing else. */
final class BatchChecks {
    private static final int FIRST = 3 * LANES;
    private static final int OTHER = 9 * LANES;
    private static final int SHIFT = 5;
    private static final int THREADS = 2;
    private static final int ROUNDS = 3;

    private BatchChecks() {}

    static void run(Plugin<?, ?> plugin, Supplier<Fixture> fixtures) {
        Fixture fixture = fixtures.get();
        Fixture twin = fixtures.get();
        List<Values> expected = fixture.run(FIRST);
        SharedState.check(plugin, fixture, twin.stage(), FIRST, OTHER);
        compare(
                fixture,
                expected,
                twin.run(FIRST),
                0,
                "is not deterministic: two stages give different %s for the same input",
                "Use no clock, no Math.random() and no unseeded Random. A channel draws from its Draws, and any"
                        + " other stage from a fixed seed in create().");
        fixture.run(OTHER);
        compare(
                fixture,
                expected,
                fixture.run(FIRST),
                0,
                "keeps state between batches: the same input gives different %s after another batch",
                "Clear sums and scratch buffers at the start of each call. Any batch may run on any thread.");
        compare(
                fixture,
                expected,
                fixture.run(FIRST + SHIFT),
                SHIFT,
                "mixes lanes: a block gives different %s in another lane, beside other blocks",
                "Each of the 16 lanes is a block of its own. Add the lane to every offset, and take no sum, noise"
                        + " variance or stopping rule across lanes.");
        checkTogether(List.of(fixture, twin), expected);
        fixture.checkContract();
    }

    /** Finds what {@link SharedState} cannot see, such as state inside the JDK's classes. */
    private static void checkTogether(List<Fixture> fixtures, List<Values> expected) {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        List<Background<Void>> threads = new ArrayList<>();
        for (Fixture fixture : fixtures) {
            threads.add(Background.start(() -> {
                start.await();
                for (int round = 0; round < ROUNDS; round++) {
                    fixture.run(OTHER + round);
                    compare(
                            fixture,
                            expected,
                            fixture.run(FIRST),
                            0,
                            "shares state between threads: it gives different %s while a second stage runs",
                            SharedState.FIX);
                }
                return null;
            }));
        }
        threads.forEach(thread -> thread.result("a batch"));
    }

    /** Lane {@code i + shift} of the first must be lane {@code i} of the second. */
    private static void compare(
            Fixture fixture, List<Values> first, List<Values> second, int shift, String problem, String fix) {
        fixture.firstDifference(first, second, shift, lane -> true).ifPresent(name -> {
            throw new Violation(problem.replace("%s", name.replaceFirst("^the ", "")), fix);
        });
    }
}
