package myplugin;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;

/** A radio moves samples. This one is a cable from each transmit antenna to one receive antenna. */
@Component
public final class MyPlugin implements RadioPlugin {
    /** It is set under the key radio. For a device, also list FREQUENCY_HZ, TX_GAIN_DB and RX_GAIN_DB. */
    private static final Param<Double> LOSS =
            Param.number("loss_db", 6).range(0, 100).unit("dB").help("The attenuation of the cable.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "Cables in memory, from the transmitter to the receiver.", LOSS);
    }

    /** Must not touch a device. */
    @Override
    public Support supports(RadioContext context, Settings settings) {
        return context.txChannels() > 0 && context.rxChannels() >= context.txChannels()
                ? Support.yes()
                : Support.no("needs both ends, and a receive antenna for each that sends", "Use link, with rx ≥ tx.");
    }

    /** Open your device here. context.address() is what follows the colon in --radio my-plugin:ADDRESS. */
    @Override
    public Radio create(RadioContext context, Settings settings) {
        return new Cables(context.txChannels(), (float) Math.pow(10, -settings.get(LOSS) / 20));
    }

    /** One thread writes, another reads, and any may close. */
    private static final class Cables implements Radio, SampleSink, SampleSource {
        private static final long PATIENCE_MILLIS = 200;

        private final Samples queue;
        private final float gain;
        private boolean ended;

        Cables(int channels, float gain) {
            this.queue = new Samples(channels, 1 << 15);
            this.gain = gain;
        }

        @Override
        public Optional<SampleSink> sink() {
            return Optional.of(this);
        }

        @Override
        public Optional<SampleSource> source() {
            return Optional.of(this);
        }

        /** Send to your device here: all of the samples, waiting for room. */
        @Override
        public synchronized void write(Samples samples) throws IOException {
            for (int done = 0; done < samples.length(); ) {
                if (ended) {
                    throw new IOException("my-plugin is closed.");
                }
                int count = Math.min(samples.length() - done, queue.capacity() - queue.length());
                if (count == 0) {
                    pause();
                } else {
                    queue.copyFrom(samples, done, queue.length(), count);
                    queue.setLength(queue.length() + count);
                    done += count;
                    notifyAll();
                }
            }
        }

        /** Fetch from your device here. Return promptly, even without samples, so that the link can stop. */
        @Override
        public synchronized boolean read(Samples into) throws IOException {
            if (queue.length() == 0 && !ended) {
                pause();
            }
            int count = Math.min(queue.length(), into.capacity());
            for (int rx = 0; rx < into.channels(); rx++) {
                int tx = rx % queue.channels();
                for (int i = 0; i < count; i++) {
                    into.re(rx)[i] = gain * queue.re(tx)[i];
                    into.im(rx)[i] = gain * queue.im(tx)[i];
                }
            }
            into.setLength(count);
            into.setGapBefore(0);
            queue.copyFrom(queue, count, 0, queue.length() - count);
            queue.setLength(queue.length() - count);
            notifyAll();
            return count > 0 || !ended;
        }

        /** Return true for a device, which loses samples that are not read in time. */
        @Override
        public boolean realTime() {
            return false;
        }

        @Override
        public synchronized void finish() {
            ended = true;
            notifyAll();
        }

        @Override
        public synchronized void close() {
            queue.setLength(0);
            finish();
        }

        private void pause() throws InterruptedIOException {
            try {
                wait(PATIENCE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("my-plugin was interrupted.");
            }
        }
    }
}
