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
import java.util.OptionalInt;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.rx.Replay;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.TemporaryFolder;

/**
 * Lists the frames of the known sequence that were sent during a recording, both found and lost. The list is a
 * temporary file, so that memory does not grow with the recording.
 */
final class FrameIndex implements Closeable {
    /** A damaged recording could otherwise name any number. */
    private static final int MOST_SCHEMES = 1000;

    /** The signal and noise of the known sequence, by the id of its scheme. */
    final Map<Integer, Powers> schemes = new HashMap<>();

    /** Frames of the known sequence that are found. */
    long frames;

    /** Those that are lost even without added noise, by the id of their scheme. */
    final Map<Integer, Long> lost = new HashMap<>();

    /** Whether any frame carries a file or datagrams. Those are not listed. */
    boolean holdsFile;

    private final TemporaryFolder folder;
    private final Path file;

    /** Of {@link FrameCount#lost}, those that are already in the list. */
    private long counted;

    private boolean carriesFile;

    /** One frame that is found without added noise or, if {@code lost} is above 0, that many lost frames. */
    record Entry(long firstSample, int samples, int schemeId, int sequence, int length, long lost) {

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
                    && frame.length() == length
                    && frame.firstSample() < firstSample + samples / 2;
        }
    }

    FrameIndex() throws IOException {
        folder = TemporaryFolder.create();
        file = folder.path().resolve("frames.bin");
    }

    /**
     * Reads the whole recording.
     *
     * @param sameAs gives the usual id for that which a scheme has once the transmitter has changed its frame format
     */
    void build(Replay replay, Modem modem, int antennas, Map<Integer, Integer> sameAs) throws IOException {
        Frame frame = modem.newFrame();
        FrameCount count = new FrameCount(modem.longestFrame(), false);
        ControlMessages.Reader controlFrames = new ControlMessages.Reader();
        OptionalInt lastScheme = OptionalInt.empty();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            while (replay.next(frame)) {
                if (frame.content() != Content.CONTROL) {
                    count.frame(frame);
                    carriesFile = frame.content() != Content.KNOWN;
                    holdsFile |= carriesFile;
                } else if (controlFrames.read(frame)) {
                    count.control(frame, controlFrames);
                }
                int id = sameAs.getOrDefault(frame.schemeId(), frame.schemeId());
                // What comes before the first frame may have had another format, so it keeps an id that no curve has.
                writeLosses(count, lastScheme.orElse(frame.schemeId()), out);
                lastScheme = OptionalInt.of(id);
                if (frame.content() == Content.KNOWN && (schemes.size() < MOST_SCHEMES || schemes.containsKey(id))) {
                    schemes.computeIfAbsent(id, first -> new Powers(antennas)).add(frame);
                    frames++;
                    new Entry(frame.firstSample(), frame.samples(), id, frame.sequence(), frame.length(), 0).write(out);
                }
            }
            count.estimate(count.silence(replay.position()), count.isContinuous() ? Long.MAX_VALUE : 0);
            writeLosses(count, lastScheme.orElse(0), out);
        }
    }

    /** A change of scheme is announced before its first frame, so lost frames have the last scheme that was received. */
    private void writeLosses(FrameCount count, int schemeId, DataOutputStream out) throws IOException {
        long more = count.lost() - counted;
        counted += more;
        if (more > 0 && !carriesFile) {
            if (lost.size() < MOST_SCHEMES || lost.containsKey(schemeId)) {
                lost.merge(schemeId, more, Long::sum);
            }
            new Entry(0, 0, schemeId, 0, 0, more).write(out);
        }
    }

    /** For {@link Entry#read}, while it has bytes available. */
    DataInputStream open() throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}
