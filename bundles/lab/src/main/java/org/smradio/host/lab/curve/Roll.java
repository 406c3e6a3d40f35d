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
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** The frames of the known sequence that a recording holds. The list is a temporary file, so memory stays flat. */
final class Roll implements Closeable {
    /** A damaged recording could otherwise name any number. */
    private static final int MOST_SCHEMES = 1000;

    private final Path file;
    private final Map<Integer, Powers> schemes = new HashMap<>();
    private long frames;
    private long fileFrames;

    /** One frame, as the recording gives it without added noise. */
    record Line(long firstSample, int samples, int schemeId, int sequence, int length) {
        static Line read(DataInputStream in) throws IOException {
            return new Line(in.readLong(), in.readInt(), in.readInt(), in.readInt(), in.readInt());
        }

        boolean isAfter(Frame frame) {
            return frame.firstSample() < firstSample - samples / 2;
        }

        boolean is(Frame frame) {
            return frame.content() == Content.KNOWN
                    && frame.sequence() == sequence
                    && frame.schemeId() == schemeId
                    && frame.length() == length
                    && frame.firstSample() < firstSample + samples / 2;
        }
    }

    Roll() throws IOException {
        file = Files.createTempFile("smradio-frames", ".bin");
    }

    /** Reads the whole recording. */
    void take(Capture capture) throws IOException, InterruptedException {
        Frame frame = capture.modem().newFrame();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            capture.replay(0, new double[capture.antennas()], stream -> {
                while (stream.next(frame)) {
                    fileFrames += frame.content() == Content.FILE ? 1 : 0;
                    if (frame.content() == Content.KNOWN
                            && (schemes.size() < MOST_SCHEMES || schemes.containsKey(frame.schemeId()))) {
                        schemes.computeIfAbsent(frame.schemeId(), id -> new Powers(capture.antennas()))
                                .add(frame);
                        write(frame, out);
                    }
                }
            });
        }
    }

    private void write(Frame frame, DataOutputStream out) throws IOException {
        frames++;
        out.writeLong(frame.firstSample());
        out.writeInt(frame.samples());
        out.writeInt(frame.schemeId());
        out.writeInt(frame.sequence());
        out.writeInt(frame.length());
    }

    long frames() {
        return frames;
    }

    /** Those that carry a file, and so are not listed. */
    long fileFrames() {
        return fileFrames;
    }

    Optional<Powers> powers(int schemeId) {
        return Optional.ofNullable(schemes.get(schemeId));
    }

    /** For {@link #frames} calls of {@link Line#read}. */
    DataInputStream open() throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(file);
    }
}
