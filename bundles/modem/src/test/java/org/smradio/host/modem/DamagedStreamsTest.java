package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Damage costs only the frames that it touches, and nothing foreign passes for a frame. */
class DamagedStreamsTest {
    private static final String LINK = "lpsm; frame.symbols=32; front_end.cfo_hz=20000";
    private static final int FRAMES = 4;

    private final Bench bench = Bench.of(LINK);
    private final int length = bench.write(0).length();
    private final Samples recording =
            bench.record(IntStream.range(0, FRAMES).mapToObj(bench::write).toList());

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, 1e30f, 1e9f})
    void wildSamplesAnywhereInAFrame(float value) {
        for (int at = length + 20; at < 2 * length - 300; at += length / 13) {
            Samples damaged = copy();
            Arrays.fill(damaged.re(1), at, at + 200, value);
            assertThat(Bench.of(LINK).play(damaged).good()).as("at %d", at).contains(0, 2, 3);
        }
    }

    @Test
    void aPhaseJumpOnOneAntenna() {
        for (int i = length * 3 / 2; i < recording.length(); i++) {
            recording.re(2)[i] *= -1;
            recording.im(2)[i] *= -1;
        }
        assertThat(bench.play(recording).good()).contains(0, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 0.3f, Float.NaN})
    void aDeadAntenna(float value) {
        Arrays.fill(recording.re(0), value);
        Arrays.fill(recording.im(0), value);
        assertThat(bench.play(recording).good()).hasSize(FRAMES);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void missingSamples(boolean marked) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 12 * Bench.EFFORT; trial++) {
            int from = length + random.nextInt(100, length - 200);
            int to = random.nextInt(from + 1, 2 * length - 50);
            Bench fresh = Bench.of(LINK);
            fresh.play(recording, 0, from, 0);
            fresh.play(recording, to, recording.length(), marked ? to - from : 0);
            fresh.finish();
            assertThat(fresh.good()).as("without %d to %d", from, to).contains(0, 2, 3);
            long expected = 3L * length - (marked ? 0 : to - from);
            assertThat(fresh.heard.get(fresh.heard.size() - 1).firstSample()).isCloseTo(expected, within(24L));
        }
    }

    @Test
    void aGapThatTakesOnlyTheLastPilotSparesTheFrame() {
        Bench frail = Bench.of(LINK + "; modulation=64qam; code={type: conv, rate: 3/4}; snr_db=50");
        int samples = frail.write(0).length();
        Samples whole =
                frail.record(IntStream.range(0, FRAMES).mapToObj(frail::write).toList());
        int cut = 2 * samples - 300;
        frail.play(whole, 0, cut, 0);
        frail.play(whole, 5 * samples / 2, whole.length(), 5 * samples / 2 - cut);
        frail.finish();
        assertThat(frail.good()).containsExactly(0, 1, 3);
    }

    @Test
    void aRecordingThatStartsAndEndsWithAFrameOrInsideOne() {
        bench.play(recording, length, 3 * length, 0);
        bench.finish();
        assertThat(bench.good()).containsExactly(1, 2);

        Bench cut = Bench.of(LINK);
        cut.play(recording, 1500, 7 * length / 2, 0);
        cut.finish();
        assertThat(cut.heard).extracting(Bench.Heard::sequence).containsExactly(1, 2);
    }

    @Test
    void aToneAsStrongAsTheSignalHidesNoHeader() {
        for (int rx = 0; rx < recording.channels(); rx++) {
            for (int i = 0; i < recording.length(); i++) {
                recording.re(rx)[i] += (float) (0.2 * Math.cos(0.37 * i + rx));
                recording.im(rx)[i] += (float) (0.2 * Math.sin(0.37 * i + rx));
            }
        }
        assertThat(bench.play(recording).heard).hasSize(FRAMES);
    }

    @Test
    void noiseTonesAndRepeatingBurstsAreNoFrames() {
        SplittableRandom random = new SplittableRandom(2);
        Samples piece = new Samples(4, FrameSynchroniser.LONGEST_PUSH);
        piece.setLength(piece.capacity());
        for (int count = 0; count < 60 * Bench.EFFORT; count++) {
            double level = Math.pow(10, random.nextInt(-6, 5));
            int period = 16 << random.nextInt(4);
            for (int rx = 0; rx < 4; rx++) {
                for (float[] part : List.of(piece.re(rx), piece.im(rx))) {
                    for (int i = 0; i < part.length; i++) {
                        double fresh = random.nextGaussian() + (count % 3 == 1 ? 5 + 9 * Math.cos(0.1 * i) : 0);
                        boolean repeats = count % 3 == 2 && i % 2000 > period && i % 2000 < 10 * period;
                        part[i] = repeats ? part[i - period] : (float) (level * fresh);
                    }
                }
            }
            bench.write(piece);
        }
        assertThat(bench.heard).isEmpty();
        assertThat(bench.synchroniser.trouble()).isEmpty();
        bench.write(pause());
        assertThat(bench.play(recording).good()).hasSize(FRAMES);
    }

    @Test
    void aFarStrongerBurstDoesNotHideTheFrameRightAfterIt() {
        SplittableRandom random = new SplittableRandom(3);
        double level = Math.sqrt(1e9 * VectorOperations.energy(recording.re(0), recording.im(0), 0, length) / length);
        Samples burst = new Samples(4, FrameSynchroniser.LONGEST_PUSH);
        burst.setLength(burst.capacity());
        for (int rx = 0; rx < 4; rx++) {
            for (int i = 0; i < burst.length(); i++) {
                burst.re(rx)[i] = (float) (level * random.nextGaussian());
            }
        }
        bench.write(burst);

        assertThat(bench.play(recording).good()).containsExactly(0, 1, 2, 3);
    }

    private static Samples pause() {
        Samples silence = new Samples(4, 2000);
        silence.setLength(silence.capacity());
        return silence;
    }

    @Test
    void framesLongerThanTheReceiverExpectsAreExplained() {
        Bench shorter = Bench.of(LINK + "; frame.symbols=16").play(recording);
        assertThat(shorter.heard).isEmpty();
        assertThat(shorter.synchroniser.trouble().orElseThrow()).contains("32 symbols", "frame.symbols is 16");
    }

    private Samples copy() {
        Samples copy = new Samples(recording.channels(), recording.length());
        copy.copyFrom(recording, 0, 0, recording.length());
        copy.setLength(recording.length());
        return copy;
    }
}
