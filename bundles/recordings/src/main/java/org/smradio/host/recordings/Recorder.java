package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.Backups;
import org.smradio.host.output.FileClaim;
import org.smradio.host.output.IoErrors;
import org.smradio.host.recordings.files.Resources;

/**
 * Writes a stream to files, as a radio that sends. An earlier recording is moved aside at the stream's first call, so a
 * command that fails while it sets up leaves it where it is.
 */
final class Recorder implements Radio, SampleSink {
    private enum State {
        WAITING,
        RECORDING,
        ENDED
    }

    private final String name;
    private final Resources resources = new Resources();
    private final DataWriter[] writers;
    private final MetadataSaver saver;
    private final List<Path> files = new ArrayList<>();
    private final Consumer<String> warnings;
    private State state = State.WAITING;
    private long written;
    private long lost;
    private long pendingGap;
    private boolean pendingUnknownGap;
    private final AtomicLong clipped = new AtomicLong();

    /** The targets are alike, and take the stream's channels in turn. */
    Recorder(List<OutputFile> targets, RadioContext context, Optional<Double> frequencyHz) {
        name = targets.get(0).data().toString();
        warnings = context.warnings();
        writers = new DataWriter[targets.size()];
        List<MetadataWriter> metadata = new ArrayList<>();
        for (int i = 0; i < writers.length; i++) {
            OutputFile target = targets.get(i);
            writers[i] = open(target, i * target.channels());
            target.metadata().ifPresent(file -> metadata.add(new MetadataWriter(file, target, context, frequencyHz)));
        }
        saver = new MetadataSaver(metadata, warnings);
    }

    private DataWriter open(OutputFile target, int firstChannel) {
        try {
            for (Path file : target.files()) {
                if (Files.isDirectory(file)) {
                    throw new BadInputException(file + " is a folder.", "Name a file inside it.");
                }
                FileClaim.refuseIfInUse(file);
                files.add(file);
            }
            return resources.add(new DataWriter(target, firstChannel));
        } catch (IOException e) {
            throw resources.closeAfter(new BadInputException(
                    "Cannot write " + target.data() + ": " + IoErrors.reason(e) + ".", "Record to another place."));
        } catch (BadInputException e) {
            throw resources.closeAfter(e);
        }
    }

    @Override
    public synchronized void write(Samples samples) throws IOException {
        begin();
        if (samples.gapBefore() == Samples.UNKNOWN_GAP) {
            pendingUnknownGap = true;
        } else {
            pendingGap += samples.gapBefore();
        }
        if (samples.length() == 0) {
            return;
        }
        noteGap();
        try {
            // A piece to each in turn, or a reader of several pipes would wait on one while we wait on another.
            int piece = writers[0].capacity();
            for (int from = 0; from < samples.length(); from += piece) {
                for (DataWriter writer : writers) {
                    clipped.addAndGet(writer.write(samples, from, Math.min(piece, samples.length() - from)));
                }
            }
        } catch (IOException e) {
            throw cutOff(e);
        }
        written += samples.length();
    }

    private void begin() throws IOException {
        if (state == State.ENDED) {
            throw new IOException("Cannot write " + name + ": the recording has ended.");
        }
        if (state == State.WAITING) {
            try {
                Backups.moveAside(files, warnings);
                for (DataWriter writer : writers) {
                    writer.begin();
                }
                saver.begin();
            } catch (IOException e) {
                throw cutOff(e);
            } catch (BadInputException e) {
                throw cutOff(new IOException(e.getMessage(), e));
            }
            state = State.RECORDING;
        }
    }

    private void noteGap() {
        if (pendingGap > 0 || pendingUnknownGap) {
            lost += pendingGap;
            saver.add(new Event.Gap(written, pendingGap, pendingUnknownGap, written + lost));
            pendingGap = 0;
            pendingUnknownGap = false;
        }
    }

    private IOException cutOff(IOException cause) {
        try {
            end(OptionalLong.empty());
        } catch (IOException alsoFailed) {
            cause.addSuppressed(alsoFailed);
        }
        return cause;
    }

    @Override
    public synchronized void mark(String label, String comment) throws IOException {
        begin();
        saver.add(new Event.Mark(written, label, comment));
    }

    @Override
    public synchronized void finish() throws IOException {
        if (state != State.ENDED) {
            begin();
            end(OptionalLong.of(written));
        }
    }

    private void end(OptionalLong finishedSamples) throws IOException {
        boolean begun = state == State.RECORDING;
        state = State.ENDED;
        try (resources) {
            if (begun) {
                noteGap();
                saver.end(finishedSamples);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try {
            for (DataWriter writer : writers) {
                writer.abort();
            }
        } finally {
            synchronized (this) {
                end(OptionalLong.of(written));
            }
        }
    }

    @Override
    public Mishaps mishaps() {
        return new Mishaps(0, 0, 0, 0, clipped.get());
    }

    @Override
    public Optional<SampleSink> sink() {
        return Optional.of(this);
    }

    @Override
    public Optional<SampleSource> source() {
        return Optional.empty();
    }
}
