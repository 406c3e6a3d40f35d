package org.smradio.host.lab.curve;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.FrameStream;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.impairments.Noise;

/** A recording that several threads can replay at once, each with its own noise. */
record Recording(Radios.Chosen radio, Modem modem, BooleanSupplier running) {
    /** Makes the noise independent of that of a loopback link, which may have made the recording with the same seed. */
    private static final long OWN_NOISE = 0x66726F6D5F726563L;

    /**
     * How a replay ended.
     *
     * @param position in samples, with the gaps of known length
     * @param problem present if the recording ended before its stated length
     */
    record Ending(long position, Optional<String> problem) {}

    /** What reads the frames. */
    interface Reader {
        void read(FrameStream frames) throws IOException, InterruptedException;
    }

    int antennas() {
        return radio.context().rxChannels();
    }

    /** Replays it with white noise of these variances added. The noise depends only on the seed, antenna and sample. */
    Ending replay(long seed, double[] variances, Reader reader) throws IOException, InterruptedException {
        Noise noise = new Noise(seed ^ OWN_NOISE, variances);
        boolean noisy = Arrays.stream(variances).anyMatch(variance -> variance != 0);
        Samples piece = new Samples(antennas(), FrameSynchroniser.LONGEST_PUSH);
        try (OpenRadio open = new OpenRadio(radio)) {
            SampleSource source = open.radio().source().orElseThrow();
            var pieces = new FrameStream.Pieces() {
                long samples;
                long gaps;
                Optional<String> problem = Optional.empty();

                @Override
                public Samples next() throws IOException, InterruptedException {
                    try {
                        if (!running.getAsBoolean() || !source.read(piece)) {
                            return null;
                        }
                    } catch (EOFException cutShort) {
                        problem = Optional.of(cutShort.getMessage());
                        return null;
                    }
                    if (noisy) {
                        noise.apply(piece, samples);
                    }
                    samples += piece.length();
                    gaps += Math.max(0, piece.gapBefore());
                    return piece;
                }
            };
            reader.read(new FrameStream(modem, pieces));
            return new Ending(pieces.samples + pieces.gaps, pieces.problem);
        }
    }
}
