package org.smradio.host.lab.curve;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.FrameStream;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.impairments.Noise;

/** A recording, which any number of threads may each replay for themselves. */
record Capture(Radios.Chosen radio, Modem modem, BooleanSupplier goOn) {
    /** Keeps the noise apart from that of a loopback link, which may have made the recording with the same seed. */
    private static final long OWN_NOISE = 0x66726F6D5F726563L;

    /** How far a replay has come. */
    static final class Ending {
        private long samples;
        private long gaps;
        private Optional<String> problem = Optional.empty();

        /** With the gaps of known length. */
        long position() {
            return samples + gaps;
        }

        /** Present if the recording has ended before its stated length. */
        Optional<String> problem() {
            return problem;
        }
    }

    /** What reads the frames. */
    interface Reader {
        void read(FrameStream frames) throws IOException, InterruptedException;
    }

    int antennas() {
        return radio.context().rxChannels();
    }

    /**
     * With white noise of these variances added. Its draws depend only on the seed, the antenna and the sample.
     */
    Ending replay(long seed, double[] variances, Reader reader) throws IOException, InterruptedException {
        Noise noise = new Noise(seed ^ OWN_NOISE, variances);
        boolean silent = Arrays.stream(variances).allMatch(variance -> variance == 0);
        Samples piece = new Samples(antennas(), FrameSynchroniser.LONGEST_PUSH);
        Ending ending = new Ending();
        try (OpenRadio open = new OpenRadio(radio)) {
            SampleSource source = open.radio().source().orElseThrow();
            reader.read(new FrameStream(modem, () -> {
                try {
                    if (!goOn.getAsBoolean() || !source.read(piece)) {
                        return null;
                    }
                } catch (EOFException cutShort) {
                    ending.problem = Optional.of(cutShort.getMessage());
                    return null;
                }
                if (!silent) {
                    noise.apply(piece, ending.samples);
                }
                ending.samples += piece.length();
                ending.gaps += Math.max(0, piece.gapBefore());
                return piece;
            }));
        }
        return ending;
    }
}
