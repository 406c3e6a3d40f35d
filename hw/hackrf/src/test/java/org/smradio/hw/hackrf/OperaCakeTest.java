package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.hw.standins.HackrfStandIn.await;
import static org.smradio.hw.standins.HackrfStandIn.run;
import static org.smradio.hw.standins.HackrfStandIn.set;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchSchedule.Dwell;

class OperaCakeTest extends Rig {
    private static final SwitchSchedule SCHEDULE =
            new SwitchSchedule(List.of(new Dwell(768, List.of(0)), new Dwell(512, List.of(1))));
    private static final SwitchContext CONTEXT = new SwitchContext(SCHEDULE, RATE);
    private static final int CYCLE = 1280;

    private final OperaCakePlugin cake = new OperaCakePlugin();

    private Radio switched(Settings settings) throws IOException {
        Radio tx = sender("a0", TUNED);
        cake.create(CONTEXT, settings).follow(tx);
        return tx;
    }

    /** What an ideal switch puts on each antenna. */
    private static Samples routed(Samples sent) {
        Samples antennas = new Samples(2, sent.length());
        for (int i = 0; i < sent.length(); i++) {
            antennas.re(SCHEDULE.antenna(0, i))[i] = sent.re(0)[i];
            antennas.im(SCHEDULE.antenna(0, i))[i] = sent.im(0)[i];
        }
        return antennas;
    }

    @Test
    void everySampleReachesItsPortEvenAfterAKilledProgram() throws Exception {
        set("0.cakes=2 0.left_receiving=1 port0=5 port1=2");
        Radio rx = listening("a2,a3", TUNED);
        Radio tx = switched(Settings.NONE.with(OperaCakePlugin.PORTS, "b2, A3").with(OperaCakePlugin.ADDRESS, 1));
        Samples sent = noise(1, 100_000);

        send(tx, sent);
        run(BLOCK);

        assertThat(mismatch(routed(sent), 0, read(rx, 2, BLOCK), 0, sent.length()))
                .isEqualTo(-1);
        assertState("0.cake_mode=2 0.cake=1");
        tx.close();
        assertState("0.cake_mode=0");
    }

    @Test
    void anUnderrunRestartsTheStreamAtTheStartOfItsCycle() throws Exception {
        int halted = 3 * 8192;
        int restarted = halted + 8192;
        set("0.cakes=1 0.shortfall_at=" + halted);
        Radio rx = listening("a2,a3", TUNED);
        Radio tx = switched(Settings.NONE);
        Samples sent = noise(1, 100_000);
        FutureTask<Boolean> finish = send(tx, sent);
        run(restarted);
        await("0.starts", 2);
        await("0.running", 1);

        run(BLOCK);
        finish.get();

        int boundary = halted / CYCLE * CYCLE;
        assertThat(mismatch(routed(sent), boundary, read(rx, 2, BLOCK), restarted, sent.length() - boundary))
                .isEqualTo(-1);
        assertThat(tx.mishaps().underflows()).isEqualTo(1);
    }

    @Test
    void aLateWriterCostsWholeCyclesOfSilenceAndNoRestart() throws Exception {
        set("0.cakes=1");
        Radio rx = listening("a2,a3", TUNED);
        Radio tx = switched(Settings.NONE);
        Samples first = noise(1, 1600 * CYCLE);
        Samples second = noise(1, 10_000);
        tx.sink().orElseThrow().write(first);
        await("0.running", 1);
        run(14 * BLOCK);

        tx.sink().orElseThrow().write(second);
        run(6 * BLOCK);

        Samples heard = read(rx, 2, 20 * BLOCK);
        int resumed = (18 * BLOCK + CYCLE - 1) / CYCLE * CYCLE;
        assertThat(mismatch(routed(first), 0, heard, 0, first.length())).isEqualTo(-1);
        assertThat(mismatch(routed(second), 0, heard, resumed, second.length())).isEqualTo(-1);
        assertThat(tx.mishaps().underflows()).isEqualTo(2);
        assertState("0.starts=1");
    }

    @Test
    void aBoardThatCannotDriveItIsRefused() {
        Radio tx = sender("a0", TUNED);
        Settings third = Settings.NONE.with(OperaCakePlugin.ADDRESS, 2);

        assertThatThrownBy(() -> cake.create(CONTEXT, Settings.NONE).follow(tx)).hasMessageContaining("no Opera Cake");
        set("0.cakes=2");
        assertThatThrownBy(() -> cake.create(CONTEXT, Settings.NONE).follow(tx)).hasMessageContaining("switch.address");
        assertThatThrownBy(() -> cake.create(CONTEXT, third).follow(tx)).hasMessageContaining("[0, 1]");
        set("0.cakes=1 0.portapack=1");
        assertThatThrownBy(() -> cake.create(CONTEXT, Settings.NONE).follow(tx)).hasMessageContaining("PortaPack");
        assertThatThrownBy(() -> cake.create(CONTEXT, Settings.NONE).follow(receiver("a2", TUNED)))
                .hasMessageContaining("transmitting HackRF");
    }

    @Test
    void portsMustExistDifferAndSuffice() {
        for (String ports : List.of("A1", "A1 A1", "A1 A5", "A0,B0", "")) {
            assertThat(cake.supports(CONTEXT, Settings.NONE.with(OperaCakePlugin.PORTS, ports))
                            .verdict())
                    .as(ports)
                    .isEqualTo(Support.Verdict.IMPOSSIBLE);
        }
        assertThat(cake.supports(CONTEXT, Settings.NONE)).isEqualTo(Support.yes());
    }
}
