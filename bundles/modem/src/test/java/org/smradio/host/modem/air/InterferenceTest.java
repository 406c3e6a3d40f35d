package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.fixtures.Garbage;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.sync.ReceivedFrame;

/** What the receiver finds of spurs, carrier leak, bursts and coloured noise, and that it finds none where none are. */
class InterferenceTest {
    private ShippedLink link;
    private Air air;
    private double snrDb = 30;

    private void open(String name) {
        link = new ShippedLink(name);
        air = link.air(link.room(0, 1), new SplittableRandom(1));
        air.carrierOffsetHz = 41_000;
    }

    private Signal hear(Consumer<Signal> interference) {
        Signal heard = air.carry(link.send(0, 1));
        air.addNoise(heard, snrDb, link.bandHz);
        interference.accept(heard);
        return heard;
    }

    /** One frame, which must decode. It is valid until the next. */
    private Frame receive(Consumer<Signal> interference) {
        assertThat(link.receive(hear(interference)).get(0)).as("decoded").isTrue();
        return link.bench.frame;
    }

    private Frame receive() {
        return receive(heard -> {});
    }

    private void addTone(Signal heard, double db, double hz, SplittableRandom random) {
        for (int rx = 0; rx < heard.antennas(); rx++) {
            double amplitude = Math.sqrt(ShippedLink.POWER * Air.linear(db));
            Air.addTone(heard.re[rx], heard.im[rx], amplitude, random.nextDouble(Air.TURN), Air.TURN * hz / link.rate);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.smradio.host.modem.air.ShippedLink#names")
    void fadingAndNoiseAreNoInterference(String name) {
        open(name);
        for (int run = 0; run < 3 * Bench.EFFORT; run++) {
            air = link.air(run % 3 == 0 ? link.room(300, run) : link.stillChannel(run), new SplittableRandom(run));
            snrDb = new double[] {30, 8, 60}[run % 3];
            link.receive(hear(heard -> {}));

            ReceivedFrame frame = (ReceivedFrame) link.bench.frame;
            assertThat(frame.firstSample()).isCloseTo(Math.round(air.delay), within(100L));
            assertThat(frame.spursHz()).isEmpty();
            assertThat(frame.burstShare()).isZero();
            assertThat(frame.isColoured()).isFalse();
        }
    }

    /** With flat fading and one receive antenna, the slots of the training and of a pilot differ greatly in power. */
    @ParameterizedTest(name = "{0} antennas, FFT of {1}")
    @CsvSource({"8, 512, 64", "2, 2048, 16", "4, 2048, 16"})
    void aStrongTransmitAntennaIsNoBurst(int tx, int fft, int symbols) {
        link = new ShippedLink(("lpsm; tx=%d; rx=1; precoder=sm; receiver=ml; waveform.type=ofdm; waveform.fft=%d;"
                        + " waveform.subcarriers=%d; frame.symbols=%d")
                .formatted(tx, fft, fft / 512 * 300, symbols));
        for (int run = 0; run < 5 * Bench.EFFORT; run++) {
            air = link.air(
                    link.channel(Multipath.Profile.FLAT, Multipath.RAYLEIGH, 0, run + 1), new SplittableRandom(run));
            link.receive(hear(heard -> {}));
            assertThat(link.bench.frame.firstSample()).isCloseTo(Math.round(air.delay), within(100L));
            assertThat(link.bench.frame.burstShare()).as("run %d", run).isZero();
        }
    }

    @ParameterizedTest(name = "{0} at {1} dB and {2} Hz")
    @CsvSource({"b210, 25, 777777", "b210, -20, -300000", "zp-sc, 5, 2500", "hackrf, 15, -1234567"})
    void aSpurIsMeasuredAndDoesNotCountAsNoise(String name, double db, double hz) {
        open(name);
        double clean = receive().snrDb();
        double silence = link.bench.frame.noiseInSilence(0);
        air.spurDb = db;
        air.spurHz = hz;

        Frame frame = receive();
        assertThat(frame.spursHz())
                .singleElement()
                .satisfies(found -> assertThat(found).isCloseTo(hz, within(20.0)));
        assertThat(frame.snrDb()).isCloseTo(clean, within(1.0));
        assertThat(frame.noiseInSilence(0)).isCloseTo(silence, withinPercentage(25));
    }

    @Test
    void severalSpursAreCancelled() {
        open("b210");
        SplittableRandom random = new SplittableRandom(2);
        List<Double> sent = List.of(-900e3, 200e3, 260e3);
        Frame frame = receive(heard -> sent.forEach(hz -> addTone(heard, -5, hz, random)));

        List<Double> found = frame.spursHz().stream().sorted().toList();
        assertThat(found).zipSatisfy(sent, (hz, wanted) -> assertThat(hz).isCloseTo(wanted, within(20.0)));
        assertThat(frame.snrDb()).isGreaterThan(27);
    }

    /** Two tones 150 Hz apart are one whose amplitude goes through zero twice in the frame. */
    @Test
    void aSpurThatFadesIsFollowed() {
        open("b210");
        SplittableRandom random = new SplittableRandom(3);
        Frame frame = receive(heard -> List.of(500e3, 500.15e3).forEach(hz -> addTone(heard, 2, hz, random)));

        assertThat(frame.snrDb()).isGreaterThan(22);
    }

    /** Uncancelled, it would hold the SNR near 20 dB. */
    @ParameterizedTest(name = "{0} at {1} Hz")
    @CsvSource({"b210, 0", "b210, 300", "b210, 250e3", "hackrf, 0", "hackrf, 3000", "hackrf, -250e3"})
    void aCarrierLeakIsCancelledAndIsNoSpur(String name, double offsetHz) {
        open(name);
        air.carrierOffsetHz = offsetHz;
        double clean = receive().snrDb();
        air.leakDb = -20;

        Frame frame = receive();
        assertThat(frame.snrDb()).isCloseTo(clean, within(2.0));
        assertThat(frame.spursHz()).isEmpty();
    }

    @ParameterizedTest(name = "offset {0} Hz, leak {1} dBc, spur {2} dB")
    @CsvSource({"0, -200, -200", "100, -200, -200", "0, -200, 5", "0, -25, -200", "100e3, -25, -200"})
    void theMeanOfAnSskPayloadIsNoLeak(double offsetHz, double leakDb, double spurDb) {
        open("lpsm; precoder=ssk; frame.symbols=32");
        air.carrierOffsetHz = offsetHz;
        air.leakDb = leakDb;
        air.spurDb = spurDb;
        air.spurHz = 1e6;

        assertThat(receive().snrDb()).isGreaterThan(21);
    }

    @ParameterizedTest(name = "{0}: {1} dB for {2} µs")
    @CsvSource({
        "b210, 2, 300",
        "b210, 20, 1000",
        "b210, 90, 200",
        "hackrf, 20, 200",
        "lpsm; receiver=immse; frame.symbols=64, 20, 200"
    })
    void aBurstIsMeasuredAndLeavesLevelAndSnrAlone(String name, double db, double microseconds) {
        open(name);
        double clean = receive().snrDb();
        double level = link.bench.frame.level(0);
        air.bursts.add(new Air.Burst(link.headerSeconds + 1e-5, 1e-6 * microseconds, db));

        Frame frame = receive();
        assertThat(1e6 * frame.burstShare() * link.frameSeconds).isCloseTo(microseconds, withinPercentage(25));
        assertThat(frame.level(0)).isCloseTo(level, withinPercentage(3));
        assertThat(frame.snrDb()).isCloseTo(clean, within(0.3));
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"lpsm; frame.symbols=16", "zp-sc; frame.symbols=16", "hackrf; frame.symbols=15"})
    void noBurstHidesThePreambleRightAfterIt(String name) {
        open(name);
        for (int db = 0; db <= 100; db += 10) {
            air = link.air(link.room(0, db), new SplittableRandom(db));
            air.bursts.add(new Air.Burst(-400e-6, 400e-6, db));

            assertThat(receive().burstShare()).as("at %d dB", db).isZero();
        }
    }

    /** Interference as strong as the signal, in 5 % of the band. */
    @Test
    void narrowbandInterferenceIsMeasuredBySubcarrier() {
        open("lpsm; waveform.type=ofdm; waveform.subcarriers=300; modulation=16qam; frame.symbols=32");
        SplittableRandom random = new SplittableRandom(4);
        ReceivedFrame frame = (ReceivedFrame) receive(heard -> {
            for (int tone = 0; tone < 100; tone++) {
                addTone(heard, -20, air.carrierOffsetHz + 1e6 + link.bandHz * random.nextDouble(-0.025, 0.025), random);
            }
        });

        assertThat(frame.isColoured()).isTrue();
        assertThat(frame.excessNoise(1e6)).isGreaterThan(100 * frame.excessNoise(-1e6));
    }

    /** The search ends at half the occupied band. */
    @ParameterizedTest(name = "{0} subcarriers at {1} Hz")
    @CsvSource({"12, 80e3", "12, -80e3", "36, 250e3", "72, -300e3"})
    void aNarrowLinkFindsItsCarrier(int subcarriers, double offsetHz) {
        open("lpsm; frame.symbols=32; waveform.subcarriers=" + subcarriers);
        air.carrierOffsetHz = offsetHz;

        assertThat(receive().carrierOffsetHz()).isCloseTo(offsetHz, within(30.0));
    }

    @Test
    void interferenceAllocatesNothingOnceWarm() {
        open("b210; frame.symbols=48");
        air.spurDb = 5;
        air.spurHz = 1e6;
        air.leakDb = -20;
        air.bursts.add(new Air.Burst(link.frameSeconds / 2, 200e-6, 20));
        Signal heard = hear(signal -> {});
        Samples samples = new Samples(heard.antennas(), heard.length());
        samples.setLength(heard.length());
        for (int rx = 0; rx < heard.antennas(); rx++) {
            System.arraycopy(heard.re[rx], 0, samples.re(rx), 0, heard.length());
            System.arraycopy(heard.im[rx], 0, samples.im(rx), 0, heard.length());
        }
        FrameSynchroniser synchroniser = link.bench.modem.newSynchroniser();
        Frame frame = link.bench.frame;
        int[] found = {0};
        Garbage.Work eightFrames = () -> {
            for (int i = 0; i < 8; i++) {
                synchroniser.push(samples);
                while (synchroniser.next(frame)) {
                    found[0]++;
                }
            }
        };

        assertThat(Garbage.onceWarm(() -> Garbage.of(eightFrames))).isZero();
        assertThat(found[0]).isGreaterThanOrEqualTo(7);
        assertThat(frame.spursHz()).hasSize(1);
        assertThat(frame.burstShare()).isPositive();
    }
}
