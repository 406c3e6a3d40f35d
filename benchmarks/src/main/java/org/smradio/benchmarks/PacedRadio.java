package org.smradio.benchmarks;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;

/** {@code paced:TYPE:PATH,…} replays raw files by the clock. Like a device, it overflows unless it is read in time. */
public final class PacedRadio implements RadioPlugin {
    static final double BUFFER_SECONDS = 0.05;

    /** Declarative Services sets it. */
    RadioPlugin raw;

    @Override
    public Description describe() {
        return Description.of("paced", "Replays raw files in real time.");
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        return new Replay(raw.create(context, raw.complete(context, Settings.NONE)), context.sampleRate());
    }

    static final class Replay implements Radio, SampleSource {
        private final Radio files;
        private final SampleSource source;
        private final double sampleRate;
        private final AtomicLong overflows = new AtomicLong();
        private long startedAt;
        private long position;

        Replay(Radio files, double sampleRate) {
            this.files = files;
            this.sampleRate = sampleRate;
            source = files.source().orElseThrow();
        }

        @Override
        public boolean read(Samples into) throws IOException {
            if (position == 0) {
                startedAt = System.nanoTime();
            }
            long lost = 0;
            if (lagSeconds() > BUFFER_SECONDS) {
                overflows.incrementAndGet();
                while (lagSeconds() > 0 && source.read(into)) {
                    position += into.length();
                    lost += into.length();
                }
            }
            boolean more = source.read(into);
            position += into.length();
            into.setGapBefore(lost);
            while (lagSeconds() < 0) {
                LockSupport.parkNanos((long) (-1e9 * lagSeconds()));
            }
            return more;
        }

        private double lagSeconds() {
            return (System.nanoTime() - startedAt) * 1e-9 - position / sampleRate;
        }

        @Override
        public boolean realTime() {
            return true;
        }

        @Override
        public Optional<SampleSink> sink() {
            return Optional.empty();
        }

        @Override
        public Optional<SampleSource> source() {
            return Optional.of(this);
        }

        @Override
        public Mishaps mishaps() {
            return new Mishaps(overflows.get(), 0, 0, 0, 0);
        }

        @Override
        public void close() throws IOException {
            files.close();
        }
    }
}
