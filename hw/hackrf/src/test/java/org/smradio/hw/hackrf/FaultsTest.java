package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.hw.standins.HackrfStandIn.await;
import static org.smradio.hw.standins.HackrfStandIn.get;
import static org.smradio.hw.standins.HackrfStandIn.run;
import static org.smradio.hw.standins.HackrfStandIn.set;

import java.io.IOException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;

class FaultsTest extends Rig {
    private static final int STEP = 8192;

    @Test
    void aSlowReaderGetsAGapOfKnownLength() throws Exception {
        set("counter=1");
        Radio rx = listening("a2,a3", TUNED);

        run(40 * BLOCK);

        Samples heard = read(rx, 2, BLOCK);
        assertThat(heard.gapBefore()).isPositive();
        assertThat(mismatch(counter(2, heard.gapBefore(), BLOCK), 0, heard, 0, BLOCK))
                .isEqualTo(-1);
        assertThat(rx.mishaps().overflows()).isEqualTo(1);
    }

    @Test
    void anOverrunOnOneBoardRestartsTheArrayInAlignment() throws Exception {
        set("counter=1 3.shortfall_at=" + (BLOCK + STEP));
        Radio rx = listening("a2,a3", TUNED.with(HackrfPlugin.RX_AMPLIFIER, true));
        run(BLOCK + 2 * STEP);
        await("2.starts", 2);
        await("2.running", 1);
        await("3.running", 1);
        long restart = (long) get("now");

        run(BLOCK);

        Samples before = read(rx, 2, BLOCK);
        Samples after = read(rx, 2, BLOCK);
        assertThat(before.gapBefore()).isZero();
        assertThat(mismatch(counter(2, 0, BLOCK), 0, before, 0, BLOCK)).isEqualTo(-1);
        assertThat(after.gapBefore()).isEqualTo(Samples.UNKNOWN_GAP);
        assertThat(mismatch(counter(2, restart, BLOCK), 0, after, 0, BLOCK)).isEqualTo(-1);
        assertThat(rx.mishaps().overflows()).isEqualTo(1);
        assertState("2.amplifier=1 3.amplifier=1");
    }

    /** The later firmware would never stop, had the board halted. */
    @ParameterizedTest
    @ValueSource(ints = {0x0106, 0x0112})
    void anUnderrunOnOneBoardRestartsTheArrayFromThere(int usbApi) throws Exception {
        set("1.api=" + usbApi + " 1.shortfall_at=" + 3 * STEP);
        Radio rx = listening("a2,a3", TUNED);
        Radio tx = sender("a0,a1", TUNED);
        Samples sent = noise(2, BLOCK);
        FutureTask<Boolean> finish = send(tx, sent);
        run(4 * STEP);
        await("0.starts", 2);
        await("0.running", 1);
        await("1.running", 1);

        run(2 * BLOCK);
        finish.get();

        Samples heard = read(rx, 2, 2 * BLOCK);
        assertThat(mismatch(sent, 3 * STEP, heard, 4 * STEP, BLOCK - 3 * STEP)).isEqualTo(-1);
        assertThat(tx.mishaps().underflows()).isEqualTo(1);
    }

    @Test
    void anUnpluggedReceiverDeliversWhatItHasAndThenSaysSo() throws Exception {
        Radio rx = listening("a2", TUNED);
        run(BLOCK);

        set("2.attached=0");

        assertThat(read(rx, 1, BLOCK).length()).isEqualTo(BLOCK);
        assertThatThrownBy(() -> read(rx, 1, 1))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("257863dc2b4f1ca2", "unplugged");
        assertState("handles=1");
        rx.close();
    }

    @Test
    void anUnpluggedTransmitterTurnsTheRestOfItsArrayOff() throws Exception {
        FutureTask<Boolean> finish = send(sender("a0,a1", TUNED), noise(2, BLOCK));

        set("0.attached=0");

        assertThatThrownBy(finish::get).cause().isInstanceOf(IOException.class).hasMessageContaining("unplugged");
        await("1.mode", 0);
    }

    @Test
    void aBoardThatMovesNothingTimesOut() {
        Radio rx = receiver("a2", IMPATIENT);
        Radio tx = sender("a0", IMPATIENT);

        assertThatThrownBy(() -> read(rx, 1, 1)).hasMessageContaining("transferred no samples for 0.5 s");
        assertThatThrownBy(() -> tx.sink().orElseThrow().write(noise(1, 24 * BLOCK)))
                .hasMessageContaining("transferred no samples");
        assertThat(rx.mishaps().timeouts()).isEqualTo(1);
        assertThat(tx.mishaps().timeouts()).isEqualTo(1);
    }

    @Test
    void aMissingTriggerWireIsNamed() throws Exception {
        set("no_trigger_cable=1");
        Radio rx = receiver("a2,a3", TUNED.with(HackrfPlugin.TIMEOUT_S, 1.0));
        rx.source().orElseThrow().read(new Samples(2, 1));
        await("2.running", 1);

        run(BLOCK);

        assertThatThrownBy(() -> read(rx, 2, 1)).hasMessageContainingAll("ca3 was not triggered", "pin 15");
    }

    @Test
    void aCloseThatNeverReturnsStillLeavesEveryTransmitterOff() throws Exception {
        Radio tx = sender("a0,a1", TUNED.with(HackrfPlugin.TIMEOUT_S, 1.0));
        FutureTask<Boolean> finish = send(tx, noise(2, BLOCK));
        set("hang=1");

        assertThatThrownBy(tx::close).isInstanceOf(IOException.class).hasMessageContaining("does not stop");

        await("0.mode", 0);
        await("1.resets", 1);
        assertState("1.mode=0");
        assertThatThrownBy(finish::get).hasCauseInstanceOf(IOException.class);
        tx.close();
    }

    @Test
    void aStopThatNeverReturnsEndsTheFinishAndTheBoardIsReset() throws Exception {
        Radio tx = sender("a0", TUNED.with(HackrfPlugin.TIMEOUT_S, 1.0));
        FutureTask<Boolean> finish = send(tx, noise(1, 100));
        set("hang=1");

        run(STEP);

        assertThatThrownBy(finish::get).hasCauseInstanceOf(IOException.class);
        assertThatThrownBy(tx::close).hasMessageContaining("does not stop");
        await("0.resets", 1);
        assertState("0.mode=0");
    }

    @Test
    void closingEndsAWriteAndTheStream() throws Exception {
        Radio rx = listening("a2", TUNED);
        Radio tx = sender("a0", TUNED);
        FutureTask<Boolean> write = new FutureTask<>(() -> {
            tx.sink().orElseThrow().write(noise(1, 24 * BLOCK));
            return true;
        });
        new Thread(write).start();
        await("0.running", 1);

        plugin.deactivate();

        assertThatThrownBy(write::get).cause().hasMessageContaining("was closed");
        assertThat(rx.source().orElseThrow().read(new Samples(1, 1))).isFalse();
        assertState("0.mode=0 2.mode=0");
    }
}
