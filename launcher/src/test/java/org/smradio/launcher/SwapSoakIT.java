package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A file crosses a link while it is swapped over and over. An effort of 20 makes 1,000 swaps, with 100 updates. */
class SwapSoakIT {
    private static final int EFFORT = Integer.getInteger("smradio.effort", 1);
    private static final int ROUNDS = EFFORT == 1 ? 3 : 5 * EFFORT;
    private static final int SWAPS_IN_A_ROUND = 10;
    private static final int LOOKS = 10;
    private static final int MOST_POOLED_FRAMES = 48;
    private static final int FRAME_KB = 2200;

    @TempDir
    private Path dir;

    private final AtomicBoolean swapping = new AtomicBoolean(true);

    /** The second link takes as long again, so it is left to the full-size check. */
    static Stream<Arguments> links() {
        return Stream.of(
                        Arguments.of("lpsm", "mmse", PluginJar.MMSE),
                        Arguments.of("half-symbol", "pair-ml", "org.smradio.plugins.halfsymbol.PairMlPlugin"))
                .limit(EFFORT == 1 ? 1 : 2);
    }

    @ParameterizedTest
    @MethodSource("links")
    void aFileArrivesWholeAndNothingPilesUp(String experiment, String builtIn, String component) throws Exception {
        Path classes = PluginJar.compile(Files.createDirectory(dir.resolve("classes")));
        String file =
                Program.ROOT.resolve("experiments/link/" + experiment + ".yaml").toString();
        try (LiveLink link = new LiveLink(
                dir,
                file,
                "--port=0",
                "--send=-",
                "--receive=got",
                "--out=.",
                "--set=snr_db=50",
                "--hang-seconds=120")) {
            FutureTask<Void> feeder = new FutureTask<>(() -> feed(link.program().input()));
            new Thread(feeder).start();
            link.install(
                    "mine.jar",
                    new PluginJar(classes, "mine", 0).over(component).bytes());
            Footprint early = null;
            for (int round = 1; round <= ROUNDS; round++) {
                swapRound(link, builtIn, new PluginJar(classes, "mine", round).over(component));
                if (round == Math.max(2, ROUNDS / 5)) {
                    early = Footprint.of(link.program().pid());
                }
            }
            Footprint late = settled(link, early);
            swapping.set(false);
            feeder.get();

            assertWhole(link.program().await());
            System.out.printf("%s: %d bytes, %s, then %s%n", experiment, Files.size(dir.resolve("got")), early, late);
            assertThat(isFlat(early, late)).as("%s, then %s", early, late).isTrue();
        }
    }

    /** It ends as it began. */
    private static void swapRound(LiveLink link, String builtIn, PluginJar update) throws IOException {
        assertDecoded(link.post("set", "receiver=mine"), "");
        assertDecoded(link.install("mine.jar", update.bytes()), "/swap");
        for (String change : List.of(
                "modulation=bpsk",
                "receiver=[" + builtIn + ", mine]",
                "code={type: conv, rate: 2/3}",
                "snr_db=55",
                "receiver=[mine, " + builtIn + "]",
                "code={type: conv, rate: 1/2}",
                "receiver=" + builtIn)) {
            assertDecoded(link.post("set", change), "");
        }
        assertDecoded(link.post("set", "modulation=qpsk", "snr_db=50"), "");
    }

    private static void assertDecoded(Map<String, String> answer, String swap) {
        assertThat(answer).containsKey(swap + "/changes/0/key");
    }

    private Void feed(OutputStream input) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] chunk = new byte[1 << 14];
        try (input;
                OutputStream copy = Files.newOutputStream(dir.resolve("sent"))) {
            while (swapping.get()) {
                random.nextBytes(chunk);
                input.write(chunk);
                copy.write(chunk);
            }
        }
        return null;
    }

    private void assertWhole(Program.Finished run) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.mismatch(dir.resolve("sent"), dir.resolve("got"))).isEqualTo(-1);
        Map<String, String> result = JsonText.byPointer(Files.readAllBytes(dir.resolve("link.json")));
        assertThat(result.get("/frames_ok")).isEqualTo(result.get("/frames_sent"));
        assertThat(result.get("/swap_count")).as(run.err()).isEqualTo(Integer.toString(ROUNDS * SWAPS_IN_A_ROUND));
        for (int swap = 0; swap < ROUNDS * SWAPS_IN_A_ROUND; swap++) {
            assertThat(result.get("/swaps/" + swap + "/frame"))
                    .as("swap %d's frame", swap)
                    .isNotNull();
        }
    }

    /** A retired receiver goes when its thread next runs. A leak is still there at the last look. */
    private static Footprint settled(LiveLink link, Footprint early) throws IOException, InterruptedException {
        Footprint late = Footprint.of(link.program().pid());
        for (int look = 1; look < LOOKS && !isFlat(early, late); look++) {
            late = Footprint.of(link.program().pid());
        }
        return late;
    }

    /** The pool of frames grows until a lagging shadow's queue is full, and the compiler keeps profiles in metaspace. */
    private static boolean isFlat(Footprint early, Footprint late) {
        return late.bundleLoaders() <= early.bundleLoaders() + 1
                && late.threads() <= early.threads() + 3
                && late.pooledFrames() <= MOST_POOLED_FRAMES
                && late.heapKb() < early.heapKb() + 4096 + (late.pooledFrames() - early.pooledFrames()) * FRAME_KB
                && late.metaspaceKb() < early.metaspaceKb() + 2048;
    }
}
