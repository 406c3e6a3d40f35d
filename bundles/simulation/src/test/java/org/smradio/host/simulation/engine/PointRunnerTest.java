package org.smradio.host.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.experiment.Stop;

/** On a made-up link in which every seventh block is wrong. */
class PointRunnerTest {
    private static final TaskResult NOTHING = new TaskResult(ErrorTally.EMPTY, 0, Map.of());

    private record EverySeventh(int parallelism) implements TaskExecutor {
        @Override
        public Future<TaskResult> submit(Task task) {
            long blocks = 0;
            long errors = 0;
            while (blocks < task.blocks() && errors < task.errorBudget()) {
                errors += (task.firstBlock() + ++blocks) % 7 == 0 ? 1 : 0;
            }
            Tally tally = new ErrorTally(
                    blocks, blocks, errors, errors, blocks, errors, errors, blocks, errors, 0, 0, blocks, errors);
            return CompletableFuture.completedFuture(new TaskResult(tally, 1e-6 * blocks, Map.of()));
        }

        @Override
        public void abandonAll() {}
    }

    private static PointRunner runner(long errors, long maxBlocks, int cycle, int threads) {
        Stop stop = new Stop(OptionalLong.of(errors), maxBlocks, OptionalDouble.empty());
        return new PointRunner(new EverySeventh(threads), new StopRule(stop, cycle), LANES, Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({
        "300, 1000000, 1, 2100",
        "1, 1000000, 1, 7",
        "300, 1999, 1, 1999",
        "300, 1000000, 540, 2160",
        "300, 2150, 540, 2150",
        "100, 1000000, 700, 700"
    })
    void aPointEndsAtItsErrorsItsBlocksOrTheEndOfTheChannelsCycle(long errors, long maxBlocks, int cycle, long expected)
            throws Exception {
        for (int threads : new int[] {1, 2, 64}) {
            Tally tally = runner(errors, maxBlocks, cycle, threads)
                    .run(NOTHING, soFar -> true)
                    .tally();

            assertThat(tally.blocks()).isEqualTo(expected);
            assertThat(tally.blockErrors()).isEqualTo(expected / 7);
        }
    }

    @Test
    void aStoppedPointGoesOnToTheSameEnd() throws Exception {
        TaskResult part =
                runner(300, 1_000_000, 1, 3).run(NOTHING, soFar -> soFar.tally().blocks() < 100);

        assertThat(part.tally().blocks()).isBetween(100L, 2000L);
        assertThat(runner(300, 1_000_000, 1, 2).run(part, soFar -> true).tally().blocks())
                .isEqualTo(2100);
    }
}
