package org.smradio.host.link;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;

/** A radio or a recording in memory. What is written goes onto its tape, and what is read comes from there. */
final class FakeRadio implements RadioPlugin {
    /** Each write of a transmitter is one frame, notice or pause. */
    final List<Samples> tape = Collections.synchronizedList(new ArrayList<>());

    final List<String> events;
    volatile boolean realTime;
    volatile int failingWrite = -1;
    volatile boolean cutShort;
    volatile String description = "";

    private final String name;
    private final boolean recording;

    FakeRadio(String name, boolean recording, List<String> events) {
        this.name = name;
        this.recording = recording;
        this.events = events;
    }

    /** The places on the tape of the {@link FakeModem}'s frames of data. */
    List<Integer> dataFrames() {
        return IntStream.range(0, tape.size())
                .filter(i ->
                        tape.get(i).im(0)[0] > 0 && Math.round(512 * tape.get(i).re(0)[0]) != Content.CONTROL.ordinal())
                .boxed()
                .toList();
    }

    /** Silences the stretches in these places. */
    void erase(List<Integer> places) {
        places.forEach(place -> Arrays.fill(tape.get(place).im(0), 0));
    }

    @Override
    public Description describe() {
        return recording
                ? Description.of(name, "A recording.")
                : Description.of(name, "A device.", FREQUENCY_HZ, TX_GAIN_DB, RX_GAIN_DB);
    }

    @Override
    public boolean isRecording() {
        return recording;
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        events.add(name + " opens " + context.txChannels() + "x" + context.rxChannels());
        return new Open(context);
    }

    private final class Open implements Radio, SampleSink, SampleSource {
        private final RadioContext context;
        private int read;
        private boolean reading;
        private boolean writing;

        Open(RadioContext context) {
            this.context = context;
            description = context.txChannels() > 0 ? context.description() : description;
        }

        @Override
        public Optional<SampleSink> sink() {
            return context.txChannels() > 0 ? Optional.of(this) : Optional.empty();
        }

        @Override
        public Optional<SampleSource> source() {
            return context.rxChannels() > 0 ? Optional.of(this) : Optional.empty();
        }

        @Override
        public void write(Samples samples) throws IOException {
            if (tape.size() == failingWrite) {
                throw new IOException("The radio " + name + " is gone.");
            }
            if (!writing) {
                events.add(name + " sends");
                writing = true;
            }
            Samples copy = new Samples(samples.channels(), samples.length());
            copy.copyFrom(samples, 0, 0, samples.length());
            copy.setLength(samples.length());
            copy.setGapBefore(samples.gapBefore());
            tape.add(copy);
            if (!recording) {
                LockSupport.parkNanos(200_000);
            }
        }

        @Override
        public void finish() {
            events.add(name + " finishes");
        }

        @Override
        public void mark(String label, String comment) {
            events.add(label + ": " + comment);
        }

        @Override
        public boolean read(Samples into) throws IOException {
            if (!reading) {
                events.add(name + " listens");
                reading = true;
            }
            into.setLength(0);
            if (read == tape.size()) {
                if (cutShort) {
                    throw new EOFException("The tape is cut short.");
                }
                LockSupport.parkNanos(1_000_000);
                return !recording;
            }
            Samples next = tape.get(read++);
            into.copyFrom(next, 0, 0, next.length());
            into.setLength(next.length());
            into.setGapBefore(next.gapBefore());
            return true;
        }

        @Override
        public String description() {
            return description;
        }

        @Override
        public boolean realTime() {
            return realTime;
        }

        @Override
        public void changeGains(Settings settings) {
            if (settings.find(TX_GAIN_DB).orElse(0.0) > 50) {
                throw new BadInputException("The gain ends at 50 dB.", "Lower it.");
            }
            events.add(name + " gain " + settings.get(TX_GAIN_DB));
        }

        @Override
        public void close() {
            events.add(name + " closes");
        }
    }
}
