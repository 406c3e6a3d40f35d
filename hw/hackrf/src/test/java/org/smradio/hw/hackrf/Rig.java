package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.HackrfStandIn;
import org.smradio.hw.standins.WithStandIn;

/** The real libhackrf over stand-in boards, whose time moves only when a test says so. No test may leak anything. */
@WithStandIn(HackrfStandIn.class)
abstract class Rig {
    static final double RATE = 10e6;
    static final int BLOCK = Hackrf.BLOCK;
    static final Settings TUNED =
            Settings.NONE.with(FREQUENCY_HZ, 2.45e9).with(TX_GAIN_DB, 10.0).with(HackrfPlugin.TIMEOUT_S, 60.0);
    static final Settings IMPATIENT = TUNED.with(HackrfPlugin.TIMEOUT_S, 0.5);

    final HackrfPlugin plugin = new HackrfPlugin();
    final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void renew() {
        HackrfStandIn.renew();
    }

    @AfterEach
    void nothingIsLeft() throws InterruptedException {
        HackrfStandIn.set("hang=0");
        plugin.deactivate();
        for (String held : new String[] {"handles", "transfers", "contexts"}) {
            HackrfStandIn.await(held, 0);
        }
    }

    static RadioContext context(String address, double rate, int tx, int rx) {
        return new RadioContext(address, rate, tx, rx, "", warning -> {});
    }

    Radio sender(String address, Settings settings) {
        return plugin.create(
                new RadioContext(address, RATE, address.split(",", -1).length, 0, "", warnings::add), settings);
    }

    Radio receiver(String address, Settings settings) {
        return plugin.create(context(address, RATE, 0, address.split(",", -1).length), settings);
    }

    /** A receiver whose boards run, and have yet to take a sample. */
    Radio listening(String address, Settings settings) throws Exception {
        Radio radio = receiver(address, settings);
        String[] boards = address.split(",", -1);
        radio.source().orElseThrow().read(new Samples(boards.length, 1));
        for (String board : boards) {
            HackrfStandIn.await(board.substring(1) + ".running", 1);
        }
        return radio;
    }

    /** Values that eight bits hold exactly, and never zero in the real part. */
    static Samples noise(int channels, int length) {
        SplittableRandom random = new SplittableRandom(length);
        Samples samples = new Samples(channels, length);
        samples.setLength(length);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < length; i++) {
                samples.re(channel)[i] = (random.nextInt(-128, 128) | 1) / 128f;
                samples.im(channel)[i] = random.nextInt(-128, 128) / 128f;
            }
        }
        return samples;
    }

    /** Writes them and finishes. It returns when the first board runs, and the task ends when all has gone out. */
    static FutureTask<Boolean> send(Radio radio, Samples samples) throws Exception {
        radio.sink().orElseThrow().write(samples);
        FutureTask<Boolean> finish = new FutureTask<>(() -> {
            radio.sink().orElseThrow().finish();
            return true;
        });
        new Thread(finish).start();
        for (int board = 0; board < samples.channels(); board++) {
            HackrfStandIn.await(board + ".running", 1);
        }
        return finish;
    }

    /** Exactly so many, with a gap before the first at most. */
    static Samples read(Radio radio, int channels, int count) throws IOException {
        Samples all = new Samples(channels, count);
        while (all.length() < count) {
            Samples piece = new Samples(channels, Math.min(10_007, count - all.length()));
            assertThat(radio.source().orElseThrow().read(piece)).isTrue();
            if (all.length() == 0) {
                all.setGapBefore(piece.gapBefore());
            } else {
                assertThat(piece.gapBefore()).isZero();
            }
            all.copyFrom(piece, 0, all.length(), piece.length());
            all.setLength(all.length() + piece.length());
        }
        return all;
    }

    /** The first place at which a stretch differs from another, or -1. */
    static int mismatch(Samples one, int from, Samples other, int otherFrom, int count) {
        for (int i = 0; i < count; i++) {
            for (int channel = 0; channel < one.channels(); channel++) {
                if (one.re(channel)[from + i] != other.re(channel)[otherFrom + i]
                        || one.im(channel)[from + i] != other.im(channel)[otherFrom + i]) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** What the cable {@code counter} carries from that time on. */
    static Samples counter(int channels, long time, int count) {
        Samples samples = new Samples(channels, count);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < count; i++) {
                samples.re(channel)[i] = (byte) ((time + i) % 251) / 128f;
                samples.im(channel)[i] = (byte) ((time + i) % 241) / 128f;
            }
        }
        return samples;
    }

    static void assertState(String words) {
        for (String word : words.split(" ", -1)) {
            String[] parts = word.split("=", 2);
            assertThat(HackrfStandIn.get(parts[0])).as(parts[0]).isEqualTo(Double.parseDouble(parts[1]));
        }
    }
}
