package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.plugins.receivers.EpPlugin;

class SwapTest extends BenchTest {
    /** Of ten swaps each. The full check makes a thousand. */
    private static final int ROUNDS = 10 * Integer.getInteger("smradio.effort", 1);

    static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static List<Thread> linkThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("smradio-"))
                .toList();
    }

    @Test
    void theStatusTellsWhatTheUserGaveFromDefaultsThatFollowTheLink() throws Exception {
        bench.install(new EpPlugin());
        String receivers = "receiver=[ep, {type: ep, Damping: 0.5}]";
        LinkStatus status = bench.link().set(receivers).seconds(0.01).run().status();

        assertThat(new String(LinkJson.of(status, List.of()), StandardCharsets.UTF_8).replaceAll("[\\s\"]", ""))
                .contains("receiver:[{type:ep},{type:ep,damping:0.5}]");
        assertThat(status.settings().text(Kind.RECEIVER)).contains("iterations");
    }

    @Test
    void aSwapShowsSettingsOnlyWhereThePluginStaysTheSame() {
        String three = "{type: ep, iterations: 3, variant: 'a}'}";
        String five = "{type: ep, iterations: 5, variant: 'a}'}";

        assertThat(summary("mmse", "[" + three + ", zf]")).isEqualTo("receiver mmse to [ep, zf]");
        assertThat(summary(three, five)).isEqualTo("receiver " + three + " to " + five);
    }

    private static String summary(String from, String to) {
        List<Swap.Change> changes = List.of(new Swap.Change("receiver", from, to));
        return new Swap(1, 0, Swap.Cause.COMMAND, "", changes, OptionalLong.empty(), OptionalDouble.empty()).summary();
    }

    static String receiver(LinkStatus status) {
        return status.settings().text(Kind.RECEIVER);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void manySwapsLoseNothingAndKeepNothing(int threads) throws Exception {
        bench.threads = threads;
        // Each instance of the two receivers has a worker, and where there are several, a thread that feeds it.
        int mostThreads = 7 + 2 * (threads == 1 ? 1 : 2 * threads);
        Path pipe = fifo("pipe");
        Path copy = bench.folder.resolve("copy");
        ThreadLocal<Object> left = new ThreadLocal<>();
        List<WeakReference<Object>> old = new ArrayList<>();
        installLeaky(left, old);
        Bench.Running link =
                bench.link().set("receiver=mine").send(pipe).receive(copy).start();
        AtomicBoolean done = new AtomicBoolean();
        FutureTask<Long> feeder = new FutureTask<>(() -> feed(pipe, done));
        new Thread(feeder).start();
        List<String> changes = List.of(
                "receiver=zf,mine",
                "modulation=16qam",
                "snr_db=60",
                "estimator=ls",
                "code=conv",
                "modulation=qpsk",
                "code=none",
                "estimator=smoothed",
                "receiver=mine,mmse");
        for (int round = 0; round < ROUNDS; round++) {
            for (String change : changes) {
                link.control().set(List.of(change.replace("60", "6" + round % 10)));
            }
            bench.uninstall("mine");
            installLeaky(left, old);
            assertThat(link.control()
                            .pluginsChanged("mine was updated")
                            .orElseThrow()
                            .cause())
                    .isEqualTo(Swap.Cause.PLUGINS);
        }
        link.await(status -> {
            System.gc();
            return old.stream().filter(reference -> reference.get() != null).count() == 1
                    && linkThreads().size() <= mostThreads;
        });
        done.set(true);
        LinkResult result = link.result().get();
        assertNothingLost(result);
        assertThat(copy).hasSize(feeder.get());
        assertThat(result.status().swaps()).hasSize(10 * ROUNDS);
        assertThat(result.status().swaps().stream()
                        .flatMapToLong(swap -> swap.frame().stream())
                        .boxed()
                        .toList())
                .isNotEmpty()
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource({"ofdm, mmse", "half-symbol, pair-ml"})
    void theRealModemChangesItsSchemeBetweenFrames(String waveform, String receiver) throws Exception {
        bench.modems = Modem::of;
        Bench.Running link = bench.link()
                .set("tx=2", "rx=4", "precoder=sm", "receiver=" + receiver, "snr_db=50", "frame.symbols=30")
                .set("waveform={type: " + waveform + ", subcarriers: 48, fft: 64, cp: 16}")
                .set("channel={type: rayleigh, coherence: static}")
                .start();
        for (String change :
                List.of("modulation=16qam", "code=conv", "channel.taps=2", "estimator=ls", "modulation=qpsk")) {
            link.control().set(List.of(change));
            link.awaitMoreFrames(2);
        }
        assertNothingLost(link.stop());
    }

    @Test
    void thePassesOfATurboReceiverChangeBetweenFrames() throws Exception {
        bench.modems = Modem::of;
        Bench.Running link = bench.link()
                .set("code=conv", "frame.symbols=30", "waveform={type: ofdm, subcarriers: 48, fft: 64, cp: 16}")
                .start();
        Swap swap = link.control().set(List.of("turbo=3"));
        link.awaitMoreFrames(2);
        assertThatThrownBy(() -> link.control().set(List.of("receiver=zf"))).hasMessageContaining("takes no priors");
        assertThatThrownBy(() -> link.control().set(List.of("code=none"))).hasMessageContaining("Set turbo to 1");
        LinkStatus iterating = link.control().status();

        bench.uninstall("mmse");
        Swap fallback = link.control().pluginsChanged("mmse was removed").orElseThrow();
        link.awaitMoreFrames(2);
        assertNothingLost(link.stop());

        assertThat(swap.changes()).containsExactly(new Swap.Change("turbo", "1", "3"));
        assertThat(iterating.receivers())
                .extracting(LinkStatus.ReceiverStatus::label)
                .containsExactly("mmse (turbo: 3)", "mmse (turbo: 1)");
        assertThat(fallback.changes())
                .containsExactly(new Swap.Change("receiver", "mmse", "zf"), new Swap.Change("turbo", "3", "1"));
    }

    @Test
    void refusalsLeaveTheLinkAsItWas() throws Exception {
        Bench.Running link = bench.link().start();
        Map.of(
                        "waveform.fft=32", "cannot change while",
                        "rx=2", "cannot change while",
                        "radio.tx_gain_db=3", "cannot change while",
                        "reciever=zf", "Did you mean receiver?",
                        "receiver=nothing", "nothing",
                        "receiver", "has no value",
                        "estimator=perfect", "perfect",
                        "front_end.switch_offset_samples=3", "has none")
                .forEach((change, message) -> assertThatThrownBy(
                                () -> link.control().set(List.of("modulation=16qam", change)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
        link.awaitMoreFrames(10);
        LinkResult result = link.stop();
        assertNothingLost(result);
        assertThat(result.status().swaps()).isEmpty();
        assertThat(result.status().settings().text(Kind.MODULATION)).isEqualTo("qpsk");
        assertThatThrownBy(() -> link.control().set(List.of("receiver=zf"))).hasMessageContaining("has ended");
    }

    @Test
    void aRecordingMarksSwapsAndCanBeFollowed() throws Exception {
        Bench.Running link =
                bench.link().radio("device").set("radio.tx_gain_db=10").start();
        link.control().startRecording("tape");
        assertThatThrownBy(() -> link.control().startRecording("tape")).hasMessageContaining("is running");
        link.awaitMoreFrames(5);
        Swap swap = link.control().set(List.of("modulation=16qam", "radio.tx_gain_db=20"));
        assertThat(swap.summary()).isEqualTo("modulation qpsk to 16qam; radio.tx_gain_db 10 to 20");
        assertThatThrownBy(() -> link.control().set(List.of("receiver=zf", "radio.tx_gain_db=60")))
                .hasMessageContaining("50 dB");
        assertThatThrownBy(() -> link.control().set(List.of("snr_db=3"))).hasMessageContaining("not simulated");
        link.awaitMoreFrames(5);
        assertThat(link.control().stopRecording()).isTrue();
        assertThat(link.control().experiment()).contains("16qam", "mmse");
        link.stop();
        assertThat(bench.events)
                .containsSubsequence(
                        "device gain 20.0",
                        "swap 1: " + swap.summary(),
                        "tape closes",
                        "device finishes",
                        "device closes");

        LinkStatus replay = bench.rx().run().status();
        assertThat(replay.frames().bad() + replay.frames().lost()).isZero();
        assertThat(replay.swaps()).singleElement().extracting(Swap::cause).isEqualTo(Swap.Cause.TRANSMITTER);
    }

    @Test
    void aTransmitterAloneNamesTheFirstFrameUnderEachChange() throws Exception {
        Bench.Running tx = bench.tx().radio("device").set("radio.tx_gain_db=10").start();
        tx.await(status -> status.frames().sent().orElseThrow() > 3);
        long before = tx.control().status().frames().sent().orElseThrow();
        Swap swap = tx.control().set(List.of("radio.tx_gain_db=20"));
        LinkStatus after = tx.control().status();
        assertThatThrownBy(() -> tx.control().set(List.of("receiver=zf"))).hasMessageContaining("cannot change");
        tx.stop();

        assertThat(swap.frame().orElseThrow())
                .isBetween(before, after.frames().sent().orElseThrow());
        assertThat(after.swaps()).containsExactly(swap);
        assertThat(after.radios().get(0).settings().get("tx_gain_db").text()).isEqualTo("20");
        assertThat(bench.events).contains("device gain 20.0");
    }

    @Test
    void shadowsCountTheirOwnErrorsAndHoldNothingUp() throws Exception {
        CountDownLatch never = new CountDownLatch(1);
        bench.install(new Scripted("sloppy", () -> (frame, payload) -> payload[9] ^= 3));
        bench.install(Scripted.failingAfter("stuck", 1, (frame, payload) -> {
            try {
                never.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        bench.install(Scripted.failingAfter("broken", 3, (frame, payload) -> {
            throw new AssertionError("a slip");
        }));
        LinkResult result = bench.link()
                .set("receiver=mmse,sloppy,stuck,broken")
                .send(bench.randomFile("file", 50_000))
                .run();
        assertNothingLost(result);
        long frames = result.status().frames().ok();
        List<LinkStatus.Counts> receivers = result.status().receivers().stream()
                .map(LinkStatus.ReceiverStatus::total)
                .toList();
        assertThat(receivers).allMatch(each -> each.framesOk() + each.framesBad() + each.framesSkipped() == frames);
        assertThat(receivers.get(1).bitErrors())
                .isPositive()
                .isEqualTo(2 * receivers.get(1).framesBad());
        assertThat(result.status().receivers().get(1).frameMsP999()).isPositive();
        assertThat(receivers.get(2).framesSkipped()).isEqualTo(frames);
        assertThat(receivers.get(3).framesOk()).isEqualTo(2);
        assertThat(bench.told).singleElement().asString().contains("shadow broken", "a slip");
    }

    @Test
    void anObserverSeesEachFrameOnce() throws Exception {
        Bench.Running link = bench.link().start();
        List<Integer> seen = Collections.synchronizedList(new ArrayList<>());
        link.control().addObserver(new FrameObserver() {
            @Override
            public void frame(Frame frame, byte[] payload, boolean good) {
                seen.add(frame.sequence());
            }
        });
        link.control().addObserver(new FrameObserver() {
            @Override
            public void samples(Samples samples) {
                throw new IllegalStateException("a slip");
            }
        });
        link.control().set(List.of("modulation=16qam"));
        link.awaitMoreFrames(100);
        int sent = (int) link.stop().status().frames().sent().orElseThrow();
        assertThat(seen).isEqualTo(IntStream.range(seen.get(0), sent).boxed().toList());
        assertThat(bench.told).singleElement().asString().contains("observer", "a slip");
    }

    /** It leaves itself in a thread-local, which keeps it alive for as long as its thread lives. */
    private void installLeaky(ThreadLocal<Object> left, List<WeakReference<Object>> all) {
        AtomicReference<Scripted> self = new AtomicReference<>();
        self.set(new Scripted("mine", () -> (frame, payload) -> left.set(self.get())));
        all.add(new WeakReference<>(self.get()));
        bench.install(self.get());
    }

    private static long feed(Path pipe, AtomicBoolean done) throws IOException {
        Random random = new Random(1);
        byte[] chunk = new byte[1000];
        long count = 0;
        try (OutputStream out = Files.newOutputStream(pipe)) {
            for (; !done.get(); count += chunk.length) {
                random.nextBytes(chunk);
                out.write(chunk);
                sleep(1);
            }
        }
        return count;
    }
}
