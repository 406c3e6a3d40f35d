package org.smradio.hw.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.hw.uhd.GpioSwitchPlugin.BANK;
import static org.smradio.hw.uhd.GpioSwitchPlugin.BOARD;
import static org.smradio.hw.uhd.GpioSwitchPlugin.CODES;
import static org.smradio.hw.uhd.GpioSwitchPlugin.QUEUE;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchSchedule.Dwell;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.hw.standins.contract.DriverFixture;

@WithStandIn(BenchStandIn.Uhd.class)
class GpioSwitchTest extends DriverFixture {
    private static final SwitchSchedule HALF_SYMBOL =
            new SwitchSchedule(List.of(new Dwell(1536, List.of(0)), new Dwell(1024, List.of(1))));
    private static final SwitchContext CONTEXT = new SwitchContext(HALF_SYMBOL, 1e6);

    private final GpioSwitchPlugin gpio = new GpioSwitchPlugin();
    private final Samples signal = signal(1, 300_000);

    GpioSwitchTest() {
        super(new UhdPlugin(), new BenchStandIn.Uhd());
    }

    private Radio switched(String device, Settings settings) throws IOException {
        Radio radio = open(1, 2, "switch=1 " + device);
        gpio.create(CONTEXT, settings).follow(radio);
        return radio;
    }

    /** The samples that did not come from the schedule's antenna. */
    private int[] misrouted(Received received) {
        assertThat(received.samples().length()).isEqualTo(signal.length());
        return IntStream.range(0, signal.length())
                .filter(i -> received.samples().re(HALF_SYMBOL.antenna(0, i))[i] != signal.re(0)[i])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"X310, 100", "B210, 3"})
    void everySampleLeavesByItsAntenna(String model, int queue) throws Exception {
        Radio radio = switched("model=" + model + " queue=" + queue, Settings.NONE.with(QUEUE, queue));

        assertThat(misrouted(loopBack(radio, signal, 2))).isEmpty();
        assertThat(radio.mishaps().late()).isZero();
        assertThat(journal()).doesNotContain("late move", "underflow").containsSubsequence("burst end", "pins 0");
    }

    @Test
    void afterAnUnderflowTheStreamIsInStepWithTheSwitchAgain() throws Exception {
        Radio radio = switched("underflow_at=100000", Settings.NONE);

        Received received = loopBack(radio, signal, 2);

        assertThat(misrouted(received)).isEmpty();
        assertThat(received.pauses()).containsExactly(99_999);
        assertThat(radio.mishaps().underflows()).isEqualTo(1);
    }

    @Test
    void movesThatTheHostMissesAreCountedAndTheRestAreRight() throws Exception {
        Radio radio = switched("late_move_at=120 speed=1", Settings.NONE);

        int[] wrong = misrouted(loopBack(radio, signal, 2));

        assertThat(wrong).isNotEmpty();
        // The stand-in holds the host up at move 121, for 50 ms or longer: 38 more moves. That is more than
        // the 20 ms by which the stand-in's clock can run ahead of what the driver knows of it.
        assertThat(wrong[0]).isEqualTo(60 * 2560 + 1536);
        assertThat(radio.mishaps().late()).isGreaterThanOrEqualTo(38);
        assertThat((long) wrong[wrong.length - 1])
                .isLessThan((123 + radio.mishaps().late()) * 1280);
    }

    @Test
    void aGainChangeBetweenMovesIsNotTimedAndClosingParksTheSwitch() throws Exception {
        Radio radio = open(1, 0, "switch=1");
        gpio.create(CONTEXT, Settings.NONE).follow(radio);
        radio.sink().orElseThrow().write(signal);

        radio.changeGains(settings().with(UhdPlugin.TX_GAIN_DB, 9.0));
        radio.close();

        assertThat(journal()).endsWith("tx 0 gain 9", "burst end", "pins 0", "free tx stream", "free");
    }

    @Test
    void pinsThatTheRadioLacksAreRefused() {
        Radio radio = open(1, 0, "");

        assertRefused(radio, Settings.NONE.with(BANK, "FP1"), "Set switch.bank to one of: FP0");
        assertRefused(radio, Settings.NONE.with(BOARD, 1), "on board 1, but the radio has 1");
        assertRefused(
                radio, Settings.NONE.with(CODES, List.of(1.0, 4096.0)), "did not make outputs of the pins 0x1001");
    }

    private void assertRefused(Radio radio, Settings settings, String message) {
        assertThatThrownBy(() -> gpio.create(CONTEXT, settings).follow(radio))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theCodesAndTheQueueAreJudged() {
        assertThat(gpio.supports(CONTEXT, Settings.NONE)).isEqualTo(Support.yes());
        assertThat(gpio.supports(CONTEXT, Settings.NONE.with(QUEUE, 3)))
                .matches(support -> support.verdict() == Support.Verdict.DOUBTFUL)
                .matches(support -> support.reason().contains("covers 3.8 ms"));
        assertThat(gpio.supports(new SwitchContext(HALF_SYMBOL, 1e5), Settings.NONE)
                        .verdict())
                .isEqualTo(Support.Verdict.IMPOSSIBLE);
        for (List<Double> codes : List.of(List.of(1.0, 1.0), List.of(0.0, 1.5), List.of(1.0), List.<Double>of())) {
            assertThat(gpio.supports(CONTEXT, Settings.NONE.with(CODES, codes)).key())
                    .isEqualTo("codes");
        }
    }

    @Test
    void severalAmplifiersJoinTheirCodes() {
        var schedule = new SwitchSchedule(List.of(new Dwell(30, List.of(0, 2)), new Dwell(20, List.of(1, 3))));

        PinPattern pattern = new PinPattern(schedule, List.of(1.0, 2.0, 4.0, 8.0));

        assertThat(List.of(pattern.word(4), pattern.word(5), pattern.mask)).containsExactly(5, 10, 15);
        assertThat(pattern.sample(5)).isEqualTo(130);
    }
}
