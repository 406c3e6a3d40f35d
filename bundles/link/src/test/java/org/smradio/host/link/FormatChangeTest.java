package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.plugins.waveforms.OfdmPlugin;

/** Live changes of {@code tx}, the waveform and {@code frame}, on the real modem. */
@Timeout(600)
class FormatChangeTest {
    private static final List<String> SCHEMES = List.of("LPSM", "GLPSM", "PRPP-SM", "ZP-SC", "half-symbol");

    /** On the link below, announcements are this rare, since they may take only 5 % of the time. */
    private static final double SECONDS_TO_ANNOUNCEMENT = 8;

    /** At the start, and in the ending format. */
    private static final int ANNOUNCEMENTS = 3;

    /** The control frames of an announcement that names the format. */
    private static final int PARTS = 2;

    private static final String SLOW = """
            tx: 2
            rx: 2
            radio: {sample_rate: 240 kHz}
            modulation: qpsk
            precoder: sm
            channel: {type: rayleigh, coherence: static}
            snr_db: 50
            front_end: {tx_gains_db: [0, -1]}
            frame: {symbols: 60}
            curves:
              - {label: ofdm, waveform: {type: ofdm, subcarriers: 96, fft: 128, cp: 8, spacing_hz: 1875}, receiver: mmse}
              - label: single
                tx: 1
                precoder: none
                waveform: {type: zp-sc, symbols: 32, guard: 4, sample_rate: 120 kHz}
                receiver: zf
              - label: switched
                waveform: {type: half-symbol, subcarriers: 192, fft: 256, cp: 16, sample_rate: 240 kHz}
                receiver: pair-ml
            """;

    private Bench bench;

    @BeforeEach
    void useTheRealModem(@TempDir Path dir) throws IOException {
        bench = new Bench(dir);
        bench.modems = Modem::of;
        ClassPathCatalog all = new ClassPathCatalog();
        List.of(Kind.MODULATION, Kind.PRECODER, Kind.WAVEFORM, Kind.CHANNEL, Kind.RECEIVER)
                .forEach(kind -> all.plugins(kind).forEach(each -> bench.install(each.plugin())));
        Files.writeString(bench.experiment, SLOW);
    }

    @Test
    void eachOfTheFiveSchemesTakesOverFromEachOther() throws Exception {
        Files.writeString(bench.experiment, Files.readString(Path.of("../../experiments/link/five-schemes.yaml")));
        Bench.Running link = bench.link()
                .set("snr_db=35", "frame.symbols=16", "channel=rayleigh")
                .start();
        link.awaitMoreFrames(1);
        // Steps of 1, 2, 3 and 4 each lead round all five, so every ordered pair comes once.
        for (int step = 1; step < SCHEMES.size(); step++) {
            for (int i = 1; i <= SCHEMES.size(); i++) {
                Swap swap = link.control().set(List.of("curve=" + SCHEMES.get(i * step % SCHEMES.size())));
                assertThat(swap.changes()).isNotEmpty();
                link.awaitMoreFrames(1);
            }
        }
        LinkStatus status = link.stop().status();

        assertAllGood(status);
        assertThat(status.swaps()).hasSize(20).allMatch(swap -> swap.frame().isPresent());
    }

    @Test
    void theFrameThePrefixAndThePulseEachChangeAlone() throws Exception {
        Bench.Running link = bench.link().start();
        for (String change : List.of(
                "frame.pilot_spacing=3",
                "frame.symbols=90",
                "waveform.cp=16",
                "curve=single",
                "waveform.sample_rate=60e3 frame.pulse=time-limited",
                "curve=switched",
                "curve=1 modulation=64qam")) {
            assertThat(link.control().set(List.of(change.split(" "))).frame())
                    .as(change)
                    .isPresent();
        }

        assertAllGood(link.stop().status());
    }

    @Test
    void aChangeHoldsThoughNoAnnouncementIsHeard() throws Exception {
        Bench.Running link = bench.link().set("snr_db=-30").start();
        link.control().set(List.of("curve=switched"));
        long first = link.control().set(List.of("snr_db=50")).frame().orElseThrow();
        link.awaitMoreFrames(2);
        LinkStatus.Frames frames = link.stop().status().frames();

        assertThat(frames.ok()).isEqualTo(frames.sent().orElseThrow() - first);
    }

    @Test
    void aSeparateReceiverFollowsFromWhereverItStarts() throws Exception {
        Bench.Running link = bench.link().record("tape").start();
        int beforeLast = 0;
        for (String curve : List.of("switched", "ofdm", "single", "switched")) {
            beforeLast = bench.tape.tape.size();
            link.control().set(List.of("curve=" + curve));
            link.awaitMoreFrames(2);
        }
        int afterLast = bench.tape.tape.size();
        double until = link.control().status().airSeconds() + SECONDS_TO_ANNOUNCEMENT;
        link.await(status -> status.airSeconds() >= until);
        link.stop();

        LinkStatus whole = bench.rx().run().status();
        assertThat(whole.frames().bad() + whole.frames().lost()).isZero();
        assertThat(whole.swaps()).extracting(Swap::frame).isEqualTo(framesOfSwaps(link));
        assertThat(whole.settings().text(Kind.RECEIVER)).contains("pair-ml");

        // Without the last change, the receiver is left in a format that is neither the first nor the one on the air.
        bench.tape.tape.subList(beforeLast, afterLast).clear();
        bench.tape.tape.get(beforeLast).setGapBefore(Samples.UNKNOWN_GAP);
        LinkStatus missed = bench.rx().run().status();
        assertThat(missed.settings()).isEqualTo(whole.settings());
        assertThat(missed.frames().bad()).as("a frame whose last pilot is cut").isLessThanOrEqualTo(1);
        assertThat(missed.frames().lost()).isPositive();
        assertThat(missed.receivers().get(0).sinceSwap().framesOk()).isPositive();

        // Cut where the last format is on the air, which the file does not start with.
        bench.tape.tape.subList(0, beforeLast).clear();
        bench.tape.description = "";
        long frames = samplesOf(bench.tape) / link.control().modem().longestFrame();
        LinkStatus.Frames cut = bench.rx().run().status().frames();
        assertThat(cut.bad()).isZero();
        assertThat(cut.lost()).as("the frame that is cut").isLessThanOrEqualTo(1);
        assertThat(cut.ok()).as("read ahead").isGreaterThan(frames * 3 / 4);

        bench.device.tape.addAll(bench.tape.tape);
        Bench.Running late = bench.rx().radio("device").start();
        late.await(status ->
                status.samples() == samplesOf(bench.device) && status.frames().ok() > 0);
        LinkStatus.Frames heard = late.stop().status().frames();
        assertThat(heard.bad() + heard.lost()).isZero();
        assertThat(heard.ok()).isLessThan(cut.ok());
    }

    @Test
    void noFrameIsLostToAFadeOverTheFirstAnnouncementsOrToARestartOfTheTransmitter() throws Exception {
        Bench.Running tx = bench.tx().radio("device").start();
        tx.await(status -> status.frames().sent().orElseThrow() > 1);
        long first = tx.control().set(List.of("waveform.cp=24")).frame().orElseThrow();
        tx.await(status -> status.frames().sent().orElseThrow() > first);
        long sent = tx.stop().status().frames().sent().orElseThrow();

        // The first format's frames of data are known by their length, and the fade follows the last of them.
        List<Samples> frames =
                bench.device.tape.stream().filter(each -> energy(each, 0) > 0).toList();
        int lastData = IntStream.range(0, frames.size())
                .filter(i -> frames.get(i).length() == frames.get(ANNOUNCEMENTS).length())
                .max()
                .orElseThrow();
        for (Samples faded : frames.subList(lastData + 1, lastData + 1 + PARTS * (ANNOUNCEMENTS + 1))) {
            faded.copyFrom(new Samples(faded.channels(), faded.length()), 0, 0, faded.length());
        }
        Samples pause = new Samples(2, 3 * tx.control().modem().longestFrame());
        pause.setLength(pause.capacity());
        bench.device.tape.add(pause);
        LinkStatus again = bench.tx().radio("device").seconds(0.3).run().status();

        LinkStatus status = receiveWhatTheDeviceSent();

        assertAllGood(status);
        assertThat(status.frames().ok()).isEqualTo(sent + again.frames().sent().orElseThrow());
    }

    @Test
    void aRecordingThatStartsInAnotherFormatSaysSo() throws Exception {
        Bench.Running link = bench.link().start();
        link.control().set(List.of("curve=single"));
        link.control().startRecording("tape");
        link.awaitMoreFrames(4);
        link.control().stopRecording();
        link.stop();

        LinkStatus replay = bench.rx().run().status();
        assertThat(replay.frames().ok()).isPositive();
        assertThat(replay.frames().bad()).isZero();
        assertThat(replay.frames().lost()).as("the frame that is cut").isLessThanOrEqualTo(1);
        assertThat(replay.settings().antennas().tx()).isEqualTo(1);
    }

    @Test
    void theStreamFollowsALateSwitchAcrossAnnouncementsInTheFirstFormat() throws Exception {
        Bench.Running link = bench.link().set("switch.offset_samples=50").start();
        link.control().set(List.of("curve=switched", "front_end.switch_offset_samples=50"));
        double until = link.control().status().airSeconds() + SECONDS_TO_ANNOUNCEMENT;
        link.await(status -> status.airSeconds() >= until);

        assertAllGood(link.stop().status());
    }

    @Test
    void aWaveformThatFailsMakesWayForTheOneBefore() throws Exception {
        AtomicBoolean broken = new AtomicBoolean();
        bench.install(new BreakingWaveformPlugin(broken));
        Bench.Running link = bench.link().start();
        link.control().set(List.of("waveform={type: breaking, subcarriers: 48, fft: 64, cp: 8, spacing_hz: 3750}"));
        broken.set(true);
        link.await(status ->
                status.swapCount() > 1 && status.settings().text(Kind.WAVEFORM).contains("fft: 128"));
        link.awaitMoreFrames(2);

        assertThat(link.stop().problems()).isEmpty();
        assertThat(bench.told).anyMatch(text -> text.contains("The waveform breaking") && text.contains("falls back"));
    }

    @Test
    void idleAntennasAreSilent() throws Exception {
        Bench.Running tx = bench.tx().radio("device").start();
        tx.control().set(List.of("curve=single"));
        tx.control().set(List.of("frame.symbols=30"));
        tx.await(status -> status.frames().sent().orElseThrow()
                > status.swaps().get(1).frame().orElseThrow());
        tx.stop();

        assertThat(bench.device.tape).allMatch(piece -> piece.channels() == 2);
        // The last pieces that are not silence hold the control frame that says that the transmitter has stopped.
        Samples last = bench.device.tape.stream()
                .filter(piece -> energy(piece, 0) > 0)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(energy(last, 1)).isZero();
    }

    @Test
    void whatTheRadioCannotDoIsRefusedWithTheReason() throws Exception {
        Bench.Running link = bench.link().start();
        Map.of(
                        "tx=4", "the radio was opened with 2",
                        "waveform={type: zp-sc, symbols: 32, guard: 4}", "Set waveform.sample_rate to 120000 Hz",
                        "waveform.fft=100", "The radio runs at 240000 Hz",
                        "frame.symbols=60000", "Lower frame.symbols",
                        "radio.sample_rate=480e3", "cannot change while",
                        "curve=singel", "Did you mean single?")
                .forEach((change, reason) -> assertThatThrownBy(
                                () -> link.control().set(List.of(change)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(reason));
        link.awaitMoreFrames(2);
        LinkStatus status = link.stop().status();

        assertAllGood(status);
        assertThat(status.swaps()).isEmpty();
    }

    /** OFDM, whose modulator throws once it is told to. */
    private record BreakingWaveformPlugin(AtomicBoolean broken) implements WaveformPlugin {
        private static final OfdmPlugin OFDM = new OfdmPlugin();

        @Override
        public Description describe() {
            return Description.of(
                    "breaking", "It fails.", OFDM.describe().params().toArray(Param<?>[]::new));
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            Waveform real = OFDM.create(context, settings);
            InvocationHandler handler = (proxy, method, args) -> {
                if (broken.get() && method.getName().equals("modulate")) {
                    throw new IllegalStateException("broken");
                }
                return method.invoke(real, args);
            };
            return (Waveform)
                    Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Waveform.class}, handler);
        }
    }

    /** Over ideal cables, in pieces of the size that a radio gives. */
    private LinkStatus receiveWhatTheDeviceSent() throws Exception {
        for (Samples sent : bench.device.tape) {
            for (int from = 0; from < sent.length(); from += SampleQueue.PIECE) {
                Samples piece = new Samples(sent.channels(), Math.min(SampleQueue.PIECE, sent.length() - from));
                piece.setLength(piece.capacity());
                piece.copyFrom(sent, from, 0, piece.length());
                bench.tape.tape.add(piece);
            }
        }
        return bench.rx().run().status();
    }

    private static List<OptionalLong> framesOfSwaps(Bench.Running link) {
        return link.control().status().swaps().stream().map(Swap::frame).toList();
    }

    private static long samplesOf(FakeRadio radio) {
        return radio.tape.stream().mapToLong(Samples::length).sum();
    }

    private static double energy(Samples piece, int channel) {
        return IntStream.range(0, piece.length())
                .mapToDouble(n -> Math.hypot(piece.re(channel)[n], piece.im(channel)[n]))
                .sum();
    }

    private static void assertAllGood(LinkStatus status) {
        assertThat(status.frames().ok())
                .isPositive()
                .isEqualTo(status.frames().sent().orElseThrow());
        assertThat(status.frames().bad() + status.frames().lost()).isZero();
    }
}
