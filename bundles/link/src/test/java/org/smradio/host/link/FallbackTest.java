package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.link.swap.Swap;
import org.smradio.plugins.codes.NoCodePlugin;
import org.smradio.plugins.receivers.EpPlugin;

class FallbackTest extends BenchTest {
    private static final Map<String, Scripted.Script> FAULTS = Map.of(
            "IllegalStateException",
            (frame, payload) -> {
                throw new IllegalStateException("a slip");
            },
            "StackOverflowError",
            (frame, payload) -> {
                throw new StackOverflowError();
            },
            "failed its test",
            (frame, payload) -> Arrays.fill(payload, (byte) 0),
            "hung",
            (frame, payload) -> SwapTest.sleep(600_000));

    @ParameterizedTest
    @CsvSource({
        "IllegalStateException, 1",
        "StackOverflowError, 1",
        "failed its test, 1",
        "hung, 1",
        "IllegalStateException, 3",
        "failed its test, 3",
        "hung, 3"
    })
    void theLastGoodReceiverDecodesTheFrameAgain(String fault, int threads) throws Exception {
        bench.threads = threads;
        bench.install(Scripted.failingAfter("at-once", 0, FAULTS.get(fault)));
        bench.install(Scripted.failingAfter("first", 1, FAULTS.get(fault)));
        bench.install(Scripted.failingAfter("later", 20, FAULTS.get(fault)));
        Bench.Running link = bench.link()
                .set("receiver=zf")
                .hangSeconds(fault.equals("hung") ? 2.5 : 60)
                .start();
        assertThatThrownBy(() -> link.control().set(List.of("receiver=at-once")))
                .hasMessageContaining(fault);
        assertThat(link.control().status().swapCount()).isZero();
        // Only the first instance decodes the test frame, so with more the failure may come after the swap is done.
        if (!fault.equals("hung") && threads == 1) {
            assertThatThrownBy(() -> link.control().set(List.of("receiver=first")))
                    .hasMessageContaining(fault);
        }
        link.control().set(List.of("receiver=later,mmse"));
        link.await(status -> SwapTest.receiver(status).equals("[zf, mmse]"));
        link.awaitMoreFrames(5);
        assertNothingLost(link.stop());
        assertThat(bench.told).last().asString().contains("receiver later", fault, "falls back");
    }

    @Test
    void aFallbackPinsNoDefaultThatFollowsTheLink() throws Exception {
        bench.install(new EpPlugin());
        bench.install(Scripted.failingAfter("later", 20, FAULTS.get("IllegalStateException")));
        Bench.Running link = bench.link().set("receiver=ep").start();
        link.control().set(List.of("receiver=[later, {type: ep, exact_bits: 2}]"));
        link.await(status -> status.swapCount() > 1);

        assertThat(link.control().experiment()).contains("receiver: [ep, {type: ep, exact_bits: 2}]");
        link.stop();
    }

    @Test
    void anEditedReceiverTakesOverWheneverItWorks() throws Exception {
        bench.install(Scripted.good("mine"));
        Bench.Running link = bench.link().set("receiver=mine").start();
        assertThat(link.control().pluginsChanged("another jar came")).isEmpty();

        update(Scripted.failingAfter("mine", 0, FAULTS.get("IllegalStateException")));
        Swap swap = link.control().pluginsChanged("mine.jar was updated").orElseThrow();
        assertThat(swap.summary()).isEqualTo("receiver mine to mmse");
        assertThat(swap.reason()).contains("mine.jar was updated", "a slip");

        update(Scripted.failingAfter("mine", 0, FAULTS.get("failed its test")));
        assertThat(link.control().pluginsChanged("mine.jar was updated")).isEmpty();
        update(Scripted.good("mine"));
        assertThat(link.control()
                        .pluginsChanged("mine.jar was updated")
                        .orElseThrow()
                        .summary())
                .isEqualTo("receiver mmse to mine");

        link.control().set(List.of("receiver=zf,mine"));
        bench.uninstall("mine");
        assertThat(link.control()
                        .pluginsChanged("mine.jar was removed")
                        .orElseThrow()
                        .summary())
                .isEqualTo("receiver [zf, mine] to zf");
        link.control().set(List.of("receiver=mmse"));
        bench.install(Scripted.good("mine"));
        assertThat(link.control().pluginsChanged("mine.jar came")).isEmpty();
        assertNothingLost(link.stop());
    }

    @Test
    void aBrokenPluginCannotDisplaceOneOfTheSameName() throws Exception {
        Bench.Running link = bench.link().start();
        bench.install(Scripted.failingAfter("mmse", 0, FAULTS.get("StackOverflowError")));
        assertThat(link.control().pluginsChanged("a jar came")).isEmpty();
        assertThat(bench.told).singleElement().asString().contains("StackOverflowError", "continues unchanged");
        link.control().set(List.of("estimator=ls"));

        bench.install(Scripted.failingAfter("mmse", 5, FAULTS.get("StackOverflowError")));
        assertThat(link.control().pluginsChanged("another came")).isPresent();
        link.await(status -> status.swapCount() == 3);
        link.awaitMoreFrames(20);
        LinkResult result = link.stop();
        assertNothingLost(result);
        assertThat(result.status().swaps().get(2).summary()).isEqualTo("receiver mmse is rebuilt");
    }

    @Test
    void aRemovedModulationFallsBackWithTheFramesInFlight() throws Exception {
        Bench.Running link = bench.link().set("modulation=16qam").start();
        bench.uninstall("16qam");
        assertThat(link.control().pluginsChanged("it was removed").orElseThrow().summary())
                .isEqualTo("modulation 16qam to qpsk");
        assertNothingLost(link.stop());
    }

    @Test
    void aCodeThatFailsInTheTransmitterCostsNoByte() throws Exception {
        bench.install(new BrittleCode());
        Path file = bench.randomFile("file", 20_000);
        Path copy = bench.folder.resolve("copy");
        assertNothingLost(
                bench.link().set("code=brittle").send(file).receive(copy).run());
        assertThat(copy).hasSameBinaryContentAs(file);
        assertThat(bench.told).singleElement().asString().contains("code brittle", "falls back");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFrameThatBreaksEveryReceiverCostsOnlyItself(int threads) throws Exception {
        bench.threads = threads;
        bench.uninstall("mmse");
        bench.uninstall("zf");
        IntPredicate[] poisoned = {sequence -> sequence == 7};
        for (String name : List.of("one", "other")) {
            bench.install(new Scripted(name, () -> (frame, payload) -> {
                if (poisoned[0].test(frame.sequence())) {
                    throw new ArithmeticException("poison");
                }
            }));
        }
        LinkStatus status = bench.link().set("receiver=one").seconds(0.05).run().status();
        assertThat(status.frames().bad()).isOne();
        assertThat(status.frames().lost()).isZero();
        assertThat(SwapTest.receiver(status)).isEqualTo("one");

        poisoned[0] = sequence -> sequence >= 7;
        assertThat(bench.link().set("receiver=one").run().problems())
                .singleElement()
                .asString()
                .contains("No receiver", "poison");
    }

    private void update(Scripted plugin) {
        bench.uninstall(plugin.describe().name());
        bench.install(plugin);
    }

    private static final class BrittleCode implements CodePlugin, FakeModem.FailingCode {
        @Override
        public Description describe() {
            return Description.of("brittle", "Fails on one frame.");
        }

        @Override
        public Code create(CodeContext context, Settings settings) {
            return new NoCodePlugin().create(context, settings);
        }

        @Override
        public void encode(int sequence) {
            if (sequence == 9) {
                throw new IllegalStateException("a slip");
            }
        }
    }
}
