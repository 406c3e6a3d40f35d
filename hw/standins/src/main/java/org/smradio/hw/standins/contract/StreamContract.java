package org.smradio.hw.standins.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.BenchStandIn;

/** An open radio's streams, and each fault that can strike them. */
public abstract class StreamContract extends DriverFixture {
    protected StreamContract(RadioPlugin plugin, BenchStandIn standIn) {
        super(plugin, standIn);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "short=1", "buffer=3000"})
    void twoChannelsCrossTheCableExactlyAndInLine(String device) throws Exception {
        Samples signal = signal(2, 123_457);
        Radio radio = open(2, 2, device);

        Received received = loopBack(radio, signal, 2);
        radio.close();

        assertReceived(received, signal, 0);
        assertThat(received.pauses()).isEmpty();
        assertThat(radio.mishaps())
                .usingRecursiveComparison()
                .ignoringFields("timeouts")
                .isEqualTo(Mishaps.NONE);
        assertThat(journal())
                .containsSubsequence("rx start timed", "burst timed", "burst end", "rx stop", "free tx stream", "free")
                .containsSubsequence("free rx stream", "free")
                .doesNotContain("wrong time stamp", "tx off early");
    }

    @Test
    void valuesBeyondFullScaleAreClippedAndCounted() throws Exception {
        Samples signal = signal(1, 4);
        System.arraycopy(new float[] {3, -1, -7, 0.5f}, 0, signal.re(0), 0, 4);
        signal.im(0)[3] = Float.NaN;
        Radio radio = open(1, 1, "");

        Samples received = loopBack(radio, signal, 1).samples();

        assertThat(received.re(0)).containsExactly(2047 / 2048f, -2047 / 2048f, -2047 / 2048f, 0.5f);
        assertThat(received.im(0)[3]).isZero();
        assertThat(radio.mishaps().clipped()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"overflow_at=20000 gap=4321, 4321", "bad_packet_at=20000, 1996"})
    void aLossIsCountedAndMeasuredByTheTimeStamps(String fault, long gap) throws IOException {
        Radio radio = open(0, 2, "cable=counter short=1 " + fault);

        assertThat(readCounter(radio, 2, 50_000)).containsExactly(gap);
        assertThat(radio.mishaps().overflows()).isEqualTo(1);
    }

    @Test
    void aReaderThatSleepsOverflowsTheBuffer() throws Exception {
        Radio radio = open(0, 1, "cable=counter clock=real speed=1 buffer=50000");
        readCounter(radio, 1, 1);

        Thread.sleep(100);

        assertThat(readCounter(radio, 1, 20_000)).first().matches(gap -> gap >= 100_000);
        assertThat(radio.mishaps().overflows()).isPositive();
    }

    @Test
    void aPauseLosesNothingAndIsNoFailure() throws IOException {
        Radio radio = open(0, 1, "cable=counter pause_at=20000");

        assertThat(readCounter(radio, 1, 50_000)).isEmpty();
        assertThat(radio.mishaps().overflows()).isZero();
    }

    @Test
    void aLateStartIsCountedAndRepeated() throws IOException {
        Radio radio = open(0, 2, "cable=counter late_start=1");

        assertThat(readCounter(radio, 2, 20_000)).isEmpty();
        assertThat(radio.mishaps().late()).isEqualTo(1);
        assertThat(journal()).containsSubsequence("rx start late", "rx start timed");
    }

    @Test
    void afterAnUnderflowTheChannelsGoOnInLine() throws Exception {
        Samples signal = signal(2, 60_000);
        Radio radio = open(2, 2, "underflow_at=" + 4 * CHUNK);

        Received received = loopBack(radio, signal, 2);

        assertReceived(received, signal, 0);
        assertThat(received.pauses()).containsExactly(4 * CHUNK - 1);
        assertThat(radio.mishaps().underflows()).isEqualTo(1);
        assertThat(radio.mishaps().late()).isZero();
    }

    @Test
    void aLateBurstLosesItsStartAndGoesOnAtANewTime() throws Exception {
        Samples signal = signal(2, 60_000);
        Radio radio = open(2, 2, "late_burst=1");

        Received received = loopBack(radio, signal, 2);

        assertReceived(received, signal, CHUNK);
        assertThat(radio.mishaps().late()).isEqualTo(1);
    }

    @Test
    void anUnpluggedReceiverSaysSoAndIsNotFreed() throws IOException {
        set("timeout_s=2"); // Closing has the same limit, and must not meet it on a busy machine.
        Radio radio = open(0, 1, "cable=counter unplug_at=20000");

        assertThatThrownBy(() -> readCounter(radio, 1, 50_000))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("failed while receiving: no samples were transferred for 2 s", "unplugged");
        radio.close();

        assertThat(radio.mishaps().timeouts()).isEqualTo(1);
        assertThat(journal()).doesNotContain("free");
    }

    @Test
    void anUnpluggedTransmitterSaysSo() throws IOException {
        set("timeout_s=2");
        Radio radio = open(1, 0, "unplug_at=20000");

        assertThatThrownBy(() -> send(radio, signal(1, 50_000)))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("failed while transmitting", "unplugged");
        assertThatThrownBy(() -> radio.changeGains(settings())).hasMessageContaining("LIBUSB_ERROR_NO_DEVICE");
    }

    @Test
    void aStopThatNeverReturnsIsGivenUpAfterTheTransmitterIsOff() throws Exception {
        set("timeout_s=0.5");
        Radio radio = open(1, 1, "hang=1");
        radio.sink().orElseThrow().write(signal(1, CHUNK));

        assertThatThrownBy(radio::close).hasMessageContaining("does not stop");
        radio.close();

        awaitJournal("hanging");
        assertThat(journal()).containsSubsequence("burst end", "hanging").doesNotContain("free");
        deleteJournal();
    }

    @Test
    void closingEndsAReadAndAWriteThatAreUnderWay() throws Exception {
        Radio radio = open(2, 2, "cable=none");
        SampleSink sink = radio.sink().orElseThrow();
        SampleSource source = radio.source().orElseThrow();
        FutureTask<Void> writing = inBackground(() -> {
            Samples signal = signal(2, 100_000);
            while (true) {
                sink.write(signal);
            }
        });
        FutureTask<Integer> reading = inBackground(() -> {
            Samples chunk = new Samples(2, CHUNK);
            while (source.read(chunk)) {
                assertThat(chunk.gapBefore()).isZero();
            }
            return chunk.length();
        });
        awaitJournal("burst timed");

        radio.close();

        assertThatThrownBy(writing::get).hasMessageEndingWith("was closed.");
        assertThat(reading.get()).isZero();
        assertThat(journal()).containsSubsequence("burst end", "rx stop").endsWith("free");
        assertThatThrownBy(() -> radio.changeGains(settings())).hasMessageEndingWith("was closed.");
    }

    @Test
    void theSteadyStateAllocatesNothing() throws IOException {
        Radio radio = open(2, 2, "cable=none speed=1000 buffer=1000000");
        SampleSink sink = radio.sink().orElseThrow();
        SampleSource source = radio.source().orElseThrow();
        Samples out = signal(2, 500);
        Samples in = new Samples(2, 500);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The compiler's own changes of gear allocate a little, so the best round counts.
        for (int round = 0; round < 100 && least > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 200; i++) {
                sink.write(out);
                source.read(in);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
        assertThat(in.length()).isEqualTo(500);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, B210, 2", "1, 2, B210, 2", "1, 2, X310, 1"})
    void aSpareChannelIsOpenedOnlyWhereNeededAndStaysSilent(int tx, int rx, String model, int opened) throws Exception {
        Received received = loopBack(open(tx, rx, "model=" + model), signal(tx, 20_000), rx);

        assertReceived(received, signal(1, 20_000), 0);
        assertThat(journal()).contains("open rx stream of 2", "open tx stream of " + opened, "burst timed");
        if (tx == 1) {
            assertThat(received.samples().re(1)).containsOnly(0);
            assertThat(journal()).contains("tx 0 gain 3").doesNotContain("tx 1 gain 3");
        }
    }
}
