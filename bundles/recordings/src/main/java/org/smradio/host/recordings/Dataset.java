package org.smradio.host.recordings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;

/**
 * One file of samples, and how to read it.
 *
 * @param end the byte before which the samples stop, or {@link InputFile#UNKNOWN_SIZE}
 * @param breaks in order
 * @param statedSamples the least length that its metadata or its header gives; 0 if they give none
 * @param description empty if it has none
 */
record Dataset(
        InputFile entry,
        Optional<Path> metadataFile,
        Datatype type,
        int channels,
        long end,
        List<Break> breaks,
        long statedSamples,
        String description) {
    /** Devices round their sample rate, and the receiver tracks a clock that is this far off. */
    private static final double RATE_TOLERANCE = 100e-6;

    /** Compares a recording's sample rate with the link's. */
    static Optional<BadInputException> rateMismatch(String file, double recorded, double link) {
        if (Math.abs(recorded - link) <= RATE_TOLERANCE * link) {
            return Optional.empty();
        }
        long multiple = Math.round(recorded / link);
        boolean oversampled = multiple > 1 && Math.abs(recorded - multiple * link) <= RATE_TOLERANCE * recorded;
        return Optional.of(new BadInputException(
                file + " has " + Messages.number(recorded) + " samples/s, but the link has " + Messages.number(link)
                        + ".",
                oversampled
                        ? "Set radio.sample_rate to " + Messages.number(multiple * link)
                                + ", if the waveform is the one that was recorded."
                        : "Use the waveform and the radio.sample_rate that it was recorded with, or resample it to "
                                + Messages.number(link) + "."));
    }

    String name() {
        return entry.name();
    }

    /** Of one sample of every channel. */
    int frameBytes() {
        return channels * type.bytes();
    }

    /** Empty for a pipe. */
    OptionalLong samples() {
        if (entry.size() == InputFile.UNKNOWN_SIZE) {
            return OptionalLong.empty();
        }
        long bytes = end;
        for (Break capture : breaks) {
            if (bytes / frameBytes() < capture.start()) {
                break;
            }
            bytes = Math.max(capture.start() * frameBytes(), bytes - capture.headerBytes());
        }
        return OptionalLong.of(bytes / frameBytes());
    }

    /**
     * A discontinuity in the file: a header to skip, lost samples, or both.
     *
     * @param start the index in the file of the sample that follows
     * @param headerBytes to skip before it
     * @param gap samples lost before it: 0, a count, or {@code Samples.UNKNOWN_GAP}
     */
    record Break(long start, long headerBytes, long gap) {}
}
