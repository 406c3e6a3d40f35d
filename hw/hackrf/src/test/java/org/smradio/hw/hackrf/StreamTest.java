package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.LO_OFFSET_HZ;
import static org.smradio.hw.standins.HackrfStandIn.await;
import static org.smradio.hw.standins.HackrfStandIn.run;
import static org.smradio.hw.standins.HackrfStandIn.set;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;

class StreamTest extends Rig {
    @ParameterizedTest
    @ValueSource(ints = {1, 4 * BLOCK, 5 * BLOCK + 77})
    void twoArraysCarryEverySampleToTheLastAndThenTurnOff(int length) throws Exception {
        Radio rx = listening("a2,a3", TUNED);
        Radio tx = sender("a0,a1", TUNED);
        Samples sent = noise(2, length);
        System.gc();

        FutureTask<Boolean> finish = send(tx, sent);
        run(6 * BLOCK);
        finish.get();

        Samples heard = read(rx, 2, 6 * BLOCK);
        assertThat(mismatch(sent, 0, heard, 0, length)).isEqualTo(-1);
        assertThat(mismatch(new Samples(2, 1000), 0, heard, length, 1000)).isEqualTo(-1);
        assertState("0.mode=0 1.mode=0 0.starts=1");
        assertThat(tx.mishaps()).isEqualTo(Mishaps.NONE);
        assertThat(rx.mishaps().overflows()).isZero();
    }

    @Test
    void aLongStreamWrapsBothRingsWithoutGarbage() throws Exception {
        Radio rx = listening("a2", TUNED);
        Radio tx = sender("a0", TUNED);
        Samples sent = noise(1, BLOCK);
        for (int block = 0; block < 16; block++) {
            tx.sink().orElseThrow().write(sent);
        }
        await("0.running", 1);
        pass(10, sent, tx, rx);
        long[] ids = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("smradio-hackrf-usb"))
                .mapToLong(Thread::getId)
                .toArray();
        long before = allocated(ids);

        pass(50, sent, tx, rx);

        assertThat(ids).hasSizeBetween(1, 2);
        // Less than the smallest object for each of the hundred callbacks.
        assertThat(allocated(ids) - before).isLessThan(1600);
        assertThat(tx.mishaps().underflows()).isZero();
    }

    private static void pass(int blocks, Samples sent, Radio tx, Radio rx) throws Exception {
        for (int block = 0; block < blocks; block++) {
            run(BLOCK);
            tx.sink().orElseThrow().write(sent);
            assertThat(mismatch(sent, 0, read(rx, 1, BLOCK), 0, BLOCK)).isEqualTo(-1);
        }
    }

    private static long allocated(long[] threads) {
        return LongStream.of(((ThreadMXBean) ManagementFactory.getThreadMXBean()).getThreadAllocatedBytes(threads))
                .sum();
    }

    @Test
    void valuesBeyondFullScaleAreClippedAndCounted() throws Exception {
        Radio rx = listening("a2", TUNED);
        Radio tx = sender("a0", TUNED);
        Samples sent = noise(1, 4);
        System.arraycopy(new float[] {3, -3, -1, 0.5f}, 0, sent.re(0), 0, 4);

        send(tx, sent);
        run(BLOCK);

        assertThat(read(rx, 1, 4).re(0)).containsExactly(127 / 128f, -1, -1, 0.5f);
        assertThat(tx.mishaps().clipped()).isEqualTo(2);
    }

    @Test
    void anOscillatorAboveTheCarrierPutsTheSignalBelowIt() throws Exception {
        Radio plain = listening("a2", TUNED);
        Radio tx = sender("a0", TUNED.with(LO_OFFSET_HZ, RATE / 4));
        Samples carrier = new Samples(1, 40_000);
        Arrays.fill(carrier.re(0), 0.5f);
        carrier.setLength(carrier.capacity());

        send(tx, carrier);
        run(BLOCK);

        Samples heard = read(plain, 1, carrier.length());
        assertThat(Arrays.copyOfRange(heard.im(0), 39_996, 40_000)).containsExactly(0, -0.5f, 0, 0.5f);
        assertState("0.frequency=2452500000 0.filter=10e6");
        assertThat(tx.actual().get(FREQUENCY_HZ)).isEqualTo(2.45e9);
    }

    @Test
    void aReceiverUndoesTheSameOffset() throws Exception {
        Radio rx = listening("a2", TUNED.with(LO_OFFSET_HZ, 1.234e6));
        Samples carrier = new Samples(1, 40_000);
        Arrays.fill(carrier.re(0), 0.5f);
        carrier.setLength(carrier.capacity());

        send(sender("a0", TUNED.with(LO_OFFSET_HZ, 1.234e6)), carrier);
        run(BLOCK);

        assertThat(read(rx, 1, carrier.length()).re(0)).containsExactly(carrier.re(0), within(0.01f));
    }

    @Test
    void shortTransfersOnOneBoardLeaveTheArrayAligned() throws Exception {
        set("counter=1 3.short=1");
        Radio rx = listening("a2,a3", TUNED);

        run(2 * BLOCK);

        assertThat(mismatch(counter(2, 0, 2 * BLOCK), 0, read(rx, 2, 2 * BLOCK), 0, 2 * BLOCK))
                .isEqualTo(-1);
    }
}
