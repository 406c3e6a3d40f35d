package org.smradio.host.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.host.phy.config.FrontEndKeys.SWITCH_ISOLATION_DB;
import static org.smradio.host.phy.config.FrontEndKeys.SWITCH_OFFSET_SAMPLES;
import static org.smradio.host.phy.config.FrontEndKeys.SWITCH_SETTLING_NS;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.phy.Heard;
import org.smradio.host.phy.config.FrontEndKeys;

class SwitchTest {
    private static final SwitchSchedule TWO_AMPLIFIERS = new SwitchSchedule(
            List.of(new SwitchSchedule.Dwell(37, List.of(0, 2)), new SwitchSchedule.Dwell(21, List.of(1, 3))));

    /** The mean gain of a port over one sample, by numerical integration over that sample and the settling time. */
    private static double gain(IntPredicate chosen, double sample, double offset, double settling, double leak) {
        int steps = 40;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            for (int j = 0; j < steps; j++) {
                sum += chosen.test((int) Math.floor(sample + (i + 0.5) / steps - offset - settling * (j + 0.5) / steps))
                        ? 1
                        : leak;
            }
        }
        return sum / (steps * steps);
    }

    @Test
    void theIdealSwitchFollowsTheScheduleAcrossFrames() throws IOException {
        Heard heard = new Heard();
        IdealSwitch ideal = new IdealSwitch(new TxStreams(2, Optional.of(TWO_AMPLIFIERS), false, 1), 4, true, heard);
        ideal.write(Heard.frame(2, 0, 5001, Heard::tone));
        ideal.write(Heard.frame(2, 5001, 999, Heard::tone));
        ideal.finish();

        assertThat(heard.finished).isTrue();
        heard.assertIs(
                0,
                6000,
                1e-7,
                (antenna, n) -> TWO_AMPLIFIERS.antenna(antenna / 2, (long) n) == antenna
                        ? Heard.tone(antenna / 2, n)
                        : Complex.ZERO);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "3, 0", "-2.25, 0", "0, 0.4", "1.5, 6.3", "-70, 2"})
    void aScheduledSwitchIsLateSlowAndLeaky(double offset, double settling) throws IOException {
        Bench bench = new Bench(4, 4)
                .with(SWITCH_OFFSET_SAMPLES, offset)
                .with(SWITCH_SETTLING_NS, 1000 * settling)
                .with(SWITCH_ISOLATION_DB, 20.0);
        bench.feed = new TxStreams(2, Optional.of(TWO_AMPLIFIERS), false, 1);

        bench.send(Heard::tone, 58, 116)
                .assertIs(
                        0,
                        174,
                        1e-3,
                        (antenna, n) -> Heard.tone(antenna / 2, n)
                                .times(gain(
                                        time -> TWO_AMPLIFIERS.antenna(antenna / 2, time) == antenna,
                                        n,
                                        offset,
                                        settling,
                                        0.1)));
    }

    /** Pulses of 6 samples, each followed by a guard of 4. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 4", "3.5, 2", "25, 0", "-1, 0"})
    void aSwitchThatFollowsTheDataMovesAtTheStartOfTheGuard(double offset, double settling) throws IOException {
        int[] antennas = new SplittableRandom(1).ints(31, 0, 3).toArray();
        antennas[0] = 0;
        Heard.Signal amplifier = (any, n) -> n % 10 < 6 ? Heard.tone(0, n) : Complex.ZERO;
        Bench bench = new Bench(3, 3)
                .with(SWITCH_OFFSET_SAMPLES, offset)
                .with(SWITCH_SETTLING_NS, 1000 * settling)
                .with(SWITCH_ISOLATION_DB, 40.0);
        bench.feed = new TxStreams(3, Optional.empty(), true, 1);

        Heard heard = bench.send(
                (tx, n) -> antennas[(int) n / 10] == tx ? amplifier.at(0, n) : Complex.ZERO,
                offset < 0 ? new int[] {300} : new int[] {100, 10, 190});

        heard.assertIs(
                0,
                290,
                1e-3,
                (antenna, n) -> amplifier
                        .at(0, n)
                        .times(gain(
                                time -> antennas[Math.max(0, time + 4) / 10] == antenna, n, offset, settling, 0.01)));
    }

    @Test
    void theAmplifierComesBeforeTheSwitch() throws IOException {
        Bench bench = new Bench(2, 2)
                .with(SWITCH_ISOLATION_DB, 20.0)
                .with(FrontEndKeys.PA_BACKOFF_DB, 0.0)
                .with(FrontEndKeys.PA_SMOOTHNESS, 100.0);
        bench.feed = new TxStreams(2, Optional.empty(), true, 0.02);

        bench.send((tx, n) -> tx == 1 ? Complex.ONE : Complex.ZERO, 10)
                .assertIs(0, 10, 1e-6, (rx, n) -> new Complex(rx == 1 ? 0.1 : 0.01, 0));
    }

    @Test
    void faultsOfASwitchThatIsNotThereAreRefused() {
        Bench bench = new Bench(2, 2).with(SWITCH_ISOLATION_DB, 30.0);

        assertThatThrownBy(() -> bench.link(new Heard()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("switch_isolation_db");
    }
}
