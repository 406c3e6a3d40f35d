package org.smradio.hw.zmq;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.GnuRadio;
import org.smradio.hw.standins.WithStandIn;

/** Radios in a network namespace of their own. */
@WithStandIn(GnuRadio.class)
abstract class Rig {
    final ZmqPlugin plugin = new ZmqPlugin();
    final List<String> warnings = new CopyOnWriteArrayList<>();

    @AfterEach
    void closeRadios() {
        plugin.deactivate();
    }

    Radio open(String address, int tx, int rx, Settings settings) {
        return plugin.create(new RadioContext(address, 1e6, tx, rx, "", warnings::add), settings);
    }

    static Samples noise(int channels, int length) {
        SplittableRandom random = new SplittableRandom(length);
        Samples samples = new Samples(channels, length);
        samples.setLength(length);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < length; i++) {
                samples.re(channel)[i] = random.nextFloat();
                samples.im(channel)[i] = -random.nextFloat();
            }
        }
        return samples;
    }

    /** Writes and finishes, on another thread. */
    static FutureTask<Boolean> send(Radio radio, Samples samples) {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            radio.sink().orElseThrow().write(samples);
            radio.sink().orElseThrow().finish();
            return true;
        });
        new Thread(task).start();
        return task;
    }

    /** So many, or fewer if the stream ends. A gap may only come first. */
    static Samples read(Radio radio, int channels, int count) throws IOException {
        Samples all = new Samples(channels, count);
        for (int empty = 0; all.length() < count; ) {
            assertThat(empty)
                    .as("empty reads after %d of %d samples", all.length(), count)
                    .isLessThan(300);
            Samples piece = new Samples(channels, Math.min(3001, count - all.length()));
            if (!radio.source().orElseThrow().read(piece)) {
                break;
            }
            empty = piece.length() == 0 ? empty + 1 : 0;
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

    static void assertSame(Samples heard, Samples sent) {
        assertThat(heard.length()).isEqualTo(sent.length());
        for (int channel = 0; channel < sent.channels(); channel++) {
            assertThat(heard.re(channel)).isEqualTo(sent.re(channel));
            assertThat(heard.im(channel)).isEqualTo(sent.im(channel));
        }
    }
}
