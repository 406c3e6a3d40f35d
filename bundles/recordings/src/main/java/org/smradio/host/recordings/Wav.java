package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;

/**
 * The header of a WAV file whose two channels are I and Q, or whose one is real.
 *
 * @param start the first byte of the samples
 * @param end the byte after their last
 * @param statedBytes of the samples, as the header gives them; 0 if it does not
 */
record Wav(int coding, int channels, int bits, double sampleRate, long start, long end, long statedBytes) {
    private static final int MAX_CHUNKS = 1000;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long MAX_CHUNK_BYTES = 0xFFFF_FFFFL;
    /** A program that writes to a pipe cannot go back to the header, and leaves a size near 2³¹ or 2³² in it. */
    private static final long PLACEHOLDER = 0x7FFF_0000L;

    /** Empty if it is no WAV file. */
    static Optional<Wav> read(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer riff = bytes(file, 0, 12);
            if (!List.of("RIFF", "RF64").contains(tag(riff, 0)) || !tag(riff, 8).equals("WAVE")) {
                return Optional.empty();
            }
            Optional<ByteBuffer> format = Optional.empty();
            long at = 12;
            for (int i = 0; i < MAX_CHUNKS && at + 8 <= file.size(); i++) {
                ByteBuffer chunk = bytes(file, at, 8);
                long size = Integer.toUnsignedLong(chunk.getInt(4));
                at += 8;
                if (tag(chunk, 0).equals("fmt ")) {
                    format = Optional.of(bytes(file, at, 26));
                } else if (tag(chunk, 0).equals("data") && format.isPresent()) {
                    return Optional.of(of(format.get(), at, size, file.size()));
                }
                at += size + size % 2;
            }
            throw new BadInputException(
                    path + " starts as a WAV file, but has no format followed by samples.", "Copy the file again.");
        }
    }

    private static Wav of(ByteBuffer format, long start, long size, long fileSize) {
        return new Wav(
                format.getChar(format.getChar(0) == EXTENSIBLE ? 24 : 0),
                format.getChar(2),
                format.getChar(14),
                Integer.toUnsignedLong(format.getInt(4)),
                start,
                end(start, size, fileSize),
                (size & PLACEHOLDER) == PLACEHOLDER || size == 1L << 31 ? 0 : size);
    }

    /** A recorder that was killed leaves the size at 0, and past 4 GB it means nothing. */
    private static long end(long start, long size, long fileSize) {
        return size == 0 || fileSize - start > MAX_CHUNK_BYTES ? fileSize : Math.min(fileSize, start + size);
    }

    /** Empty if it is none that smradio reads. */
    Optional<Datatype> type() {
        String part = coding == FLOAT ? "f" : coding != PCM ? "?" : bits == 8 ? "u" : "i";
        return Datatype.named((channels == 2 ? "c" : channels == 1 ? "r" : "?") + part + bits);
    }

    /** The samples, as the type that the user gave or else as the header's. */
    Dataset dataset(InputFile file, Optional<Datatype> given) {
        Datatype type = given.or(this::type)
                .orElseThrow(() -> new BadInputException(
                        file.name() + " is a WAV file with " + Messages.count(channels, "channel") + " of " + bits
                                + " bits, in coding " + coding + ".",
                        "Convert it to two channels, I and Q, of 8, 16 or 32 bit integers, or of floats. If the header is wrong, name the type, as in raw:ci16:"
                                + file.name() + "."));
        List<Dataset.Break> header = List.of(new Dataset.Break(0, start, 0));
        return new Dataset(file, Optional.empty(), type, 1, end, header, statedBytes / type.bytes(), "");
    }

    /** Padded with zeros past the file's end. */
    private static ByteBuffer bytes(FileChannel file, long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        file.read(bytes, at);
        return bytes.clear();
    }

    private static String tag(ByteBuffer bytes, int at) {
        byte[] tag = new byte[4];
        bytes.get(at, tag);
        return new String(tag, StandardCharsets.ISO_8859_1);
    }
}
