package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.Samples;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.link.radio.SwitchCheck;
import org.smradio.host.modem.Modem;

/** On the real modem, since the fake one has a single antenna. */
class SwitchTest extends BenchTest {
    private static final int ANY = 1000;

    @BeforeEach
    void halfSymbol() throws IOException {
        bench.modems = Modem::of;
        Files.writeString(bench.experiment, """
                tx: 2
                rx: 2
                modulation: qpsk
                precoder: sm
                waveform: {type: half-symbol, subcarriers: 48, fft: 64, cp: 16, sample_rate: 1 MHz}
                frame: {symbols: 30}
                receiver: pair-ml
                channel: {type: rayleigh, coherence: static}
                snr_db: 50
                """);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, -9})
    void theOffsetCancelsThatOfTheSwitch(int samples) throws Exception {
        bench.install(new FakeSwitch("elsewhere", new SwitchLimits(1, 1, 1, 1, 1, 1, false)));
        String late = "front_end.switch_offset_samples=" + samples;
        assertThat(bench.link().set(late).seconds(0.01).run().status().frames().ok())
                .isZero();
        assertNothingLost(bench.link()
                .set(late, "switch=fake", "switch.offset_samples=" + samples)
                .seconds(0.01)
                .run());
    }

    @Test
    void aRecordingTakesTheAntennasWhateverTheSwitch() throws Exception {
        bench.install(new FakeSwitch("elsewhere", new SwitchLimits(1, 1, 1, 1, 1, 1, false)));
        bench.tx().set("switch={type: fake, offset_samples: 9}").seconds(0.01).run();
        assertThat(bench.events).contains("tape opens 2x0").doesNotContain("the switch follows");
        for (Samples piece : bench.tape.tape) {
            assertThat(IntStream.range(0, piece.length())).noneMatch(n -> piece.re(0)[n] != 0 && piece.re(1)[n] != 0);
        }
        assertNothingLost(bench.rx().run());
    }

    @Test
    void aDeviceNeedsASwitchThatFitsIt() {
        assertThatThrownBy(() -> onDevice()).hasMessageContaining("needs an RF switch");
        bench.install(new FakeSwitch("elsewhere", new SwitchLimits(ANY, ANY, 0, 0, 1e9, ANY, false)));
        assertThatThrownBy(() -> onDevice("switch=fake")).hasMessageContaining("is driven by the radio elsewhere");
        bench.install(new FakeSwitch("device", new SwitchLimits(ANY, ANY, 0, 0, 1e9, ANY, false)));
        assertThatThrownBy(() -> onDevice("switch=fake", "waveform={type: ofdm, subcarriers: 48, fft: 64}"))
                .hasMessageContaining("is not needed");
        assertThat(bench.events).isEmpty();
    }

    @Test
    void theSettingsThatARefusalOffersWork() throws Exception {
        bench.install(new FakeSwitch("device", new SwitchLimits(1, 2, 50e-6, 0, 10_000, 16, false)));
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> onDevice("switch=fake"));
        assertThat(refusal.problem()).contains("at most 10000 times a second", "needs 25000");
        assertThat(refusal.fix())
                .contains(
                        "waveform.subcarriers=192 --set waveform.fft=256 --set waveform.cp=64",
                        "waveform.sample_rate=250000");
        onDevice(
                "switch=fake",
                "switch.offset_samples=-3",
                "waveform.subcarriers=192",
                "waveform.fft=256",
                "waveform.cp=64");
        assertThat(bench.events).startsWith("device opens 1x0", "the switch follows", "device sends");
        assertThat(bench.device.tape.get(0).length()).isEqualTo(320 - 3);
    }

    @Test
    void aRealSwitchKeepsItsCycleWhileTheFrameChanges() throws Exception {
        bench.install(new FakeSwitch("device", new SwitchLimits(ANY, ANY, 0, 0, 1e9, ANY, false)));
        Bench.Running tx = bench.tx().radio("device").set("switch=fake").start();
        assertThatThrownBy(() -> tx.control().set(List.of("waveform.cp=8"))).hasMessageContaining("another cycle");
        assertThatThrownBy(() ->
                        tx.control().set(List.of("waveform={type: ofdm, subcarriers: 48, fft: 64, spacing_hz: 15625}")))
                .hasMessageContaining("a transmit chain for each antenna");
        assertThat(tx.control().set(List.of("frame.symbols=15")).frame()).isPresent();
        tx.stop();

        assertThat(bench.device.tape).allMatch(piece -> piece.channels() == 1 && piece.length() % 80 == 0);
    }

    @Test
    void everyLimitIsJudged() {
        SwitchSchedule cycle = new SwitchSchedule(
                List.of(new SwitchSchedule.Dwell(96, List.of(0)), new SwitchSchedule.Dwell(64, List.of(1))));
        Map.of(
                        new SwitchLimits(1, 1, 0, 0, 1e9, ANY, false), "to 1 antennas",
                        new SwitchLimits(1, 2, 0, 0, 1e9, 1, false), "cycle of 1 dwells",
                        new SwitchLimits(1, 2, 7e-6, 0, 1e9, ANY, false),
                                "at least 7 µs on an antenna, but this link has a dwell of 6.4",
                        new SwitchLimits(1, 2, 0, 1e-6, 1e9, ANY, false), "grid of 1 µs")
                .forEach((limits, reason) -> assertThat(new SwitchCheck(limits, 10e6)
                                .judge(cycle, 2, Settings.NONE)
                                .reason())
                        .contains(reason));
        SwitchCheck exact = new SwitchCheck(new SwitchLimits(1, 2, 6.4e-6, 3.2e-6, 125_000, 2, false), 10e6);
        assertThat(exact.judge(cycle, 2, Settings.NONE)).isEqualTo(Support.yes());
        assertThat(exact.judgeDataPattern(1e6).reason()).contains("one fixed cycle", "1000000 times");
    }

    private void onDevice(String... assignments) throws Exception {
        bench.tx().radio("device").set(assignments).seconds(0.001).run();
    }

    private final class FakeSwitch implements SwitchPlugin {
        private final String radio;
        private final SwitchLimits limits;

        FakeSwitch(String radio, SwitchLimits limits) {
            this.radio = radio;
            this.limits = limits;
        }

        @Override
        public Description describe() {
            return Description.of("fake", "A switch with the limits that a test gives it.");
        }

        @Override
        public Optional<String> radio() {
            return Optional.of(radio);
        }

        @Override
        public SwitchLimits limits(Settings settings, double sampleRate) {
            return limits;
        }

        @Override
        public RfSwitch create(SwitchContext context, Settings settings) {
            return open -> bench.events.add("the switch follows");
        }
    }
}
