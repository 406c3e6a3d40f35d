package org.smradio.host.lab.curve;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.payload.ControlReader;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.output.TemporaryFolder;

/**
 * Lists the frames of the known sequence that were sent during a recording, both found and lost. The list is a
 * temporary file, so that memory does not grow with the recording.
 */
final class FrameIndex implements Closeable, ControlReader.Listener {
    /** A damaged recording could otherwise name any number. */
    private static final int MOST_SCHEMES = 1000;

    private final TemporaryFolder folder;
    private final Path file;
    private final Map<Integer, Powers> schemes = new HashMap<>();
    private long frames;
    private long fileFrames;
    private long entries;
    private long lost;
    private Optional<String> problem = Optional.empty();
    private FrameCount count;
    /** Of {@link FrameCount#lost}, those that are already in the list. */
    private long counted;

    private OptionalInt lastScheme = OptionalInt.empty();
    private boolean carriesFile;

    /** One frame that is found without added noise or, if {@code lost} is above 0, that many lost frames. */
    record Entry(long firstSample, int samples, int schemeId, int sequence, int length, long lost) {
        static Entry of(Frame frame) {
            return new Entry(
                    frame.firstSample(), frame.samples(), frame.schemeId(), frame.sequence(), frame.length(), 0);
        }

        static Entry read(DataInputStream in) throws IOException {
            return new Entry(in.readLong(), in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readLong());
        }

        void write(DataOutputStream out) throws IOException {
            out.writeLong(firstSample);
            out.writeInt(samples);
            out.writeInt(schemeId);
            out.writeInt(sequence);
            out.writeInt(length);
            out.writeLong(lost);
        }

        boolean isAfter(Frame frame) {
            return frame.firstSample() < firstSample - samples / 2;
        }

        boolean matches(Frame frame) {
            return frame.content() == Content.KNOWN
                    && frame.sequence() == sequence
                    && frame.schemeId() == schemeId
                    && frame.length() == length
                    && frame.firstSample() < firstSample + samples / 2;
        }
    }

    FrameIndex() throws IOException {
        folder = TemporaryFolder.create();
        file = folder.path().resolve("frames.bin");
    }

    /** Reads the whole recording. */
    void build(Recording recording) throws IOException, InterruptedException {
        Frame frame = recording.modem().newFrame();
        count = new FrameCount(recording.modem().longestFrame());
        ControlReader controlFrames = new ControlReader(this);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            Recording.Ending ending = recording.replay(0, new double[recording.antennas()], stream -> {
                while (stream.next(frame)) {
                    if (frame.content() == Content.CONTROL) {
                        controlFrames.read(frame);
                    } else {
                        count.frame(frame);
                        carriesFile = frame.content() == Content.FILE;
                    }
                    writeLosses(lastScheme.orElse(frame.schemeId()), out);
                    lastScheme = OptionalInt.of(frame.schemeId());
                    fileFrames += frame.content() == Content.FILE ? 1 : 0;
                    if (frame.content() == Content.KNOWN
                            && (schemes.size() < MOST_SCHEMES || schemes.containsKey(frame.schemeId()))) {
                        schemes.computeIfAbsent(frame.schemeId(), id -> new Powers(recording.antennas()))
                                .add(frame);
                        frames++;
                        entries++;
                        Entry.of(frame).write(out);
                    }
                }
            });
            problem = ending.problem();
            count.estimate(count.silence(ending.position()), count.isContinuous() ? Long.MAX_VALUE : 0);
            writeLosses(lastScheme.orElse(0), out);
        }
    }

    /**
     * A change of scheme is announced before its first frame, so lost frames have the last scheme that was received.
     */
    private void writeLosses(int schemeId, DataOutputStream out) throws IOException {
        long more = count.lost() - counted;
        counted += more;
        if (more > 0 && !carriesFile) {
            lost += more;
            entries++;
            new Entry(0, 0, schemeId, 0, 0, more).write(out);
        }
    }

    @Override
    public void received(Frame control, int run) {
        count.control(control, run);
    }

    @Override
    public void stopped() {
        count.stopped();
    }

    long entries() {
        return entries;
    }

    /** Frames of the known sequence that are lost even without added noise. */
    long lost() {
        return lost;
    }

    /** Present if the recording has ended before its stated length. */
    Optional<String> problem() {
        return problem;
    }

    /** Frames of the known sequence that are found. */
    long frames() {
        return frames;
    }

    /** Frames that carry a file, and so are not listed. */
    long fileFrames() {
        return fileFrames;
    }

    Optional<Powers> powers(int schemeId) {
        return Optional.ofNullable(schemes.get(schemeId));
    }

    /** For {@link #entries} calls of {@link Entry#read}. */
    DataInputStream open() throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}
