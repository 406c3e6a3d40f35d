package org.smradio.host.link.swap;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.PluginFault;

/** A frame of known bytes over a flat, well-conditioned path with little noise. New stages are tested and warmed up on it. */
public final class TestFrame {
    private static final double NOISE_DB = -50;
    private static final int MARGIN = 2048;

    /** Turns each antenna by an angle that no constellation's symmetry undoes. */
    private static final double TURN = Math.PI * (3 - Math.sqrt(5));

    private final Modem modem;
    private final byte[] payload;
    private final Samples received;
    private final Samples piece;
    private final Frame frame;
    private final int samples;
    private final double airSeconds;

    TestFrame(Modem modem, LinkSettings link, GuardedWriter writer) throws PluginFault, InterruptedException {
        this.modem = modem;
        Antennas antennas = link.antennas();
        payload = new byte[writer.capacity()];
        KnownSequence.fill(0, payload, payload.length);
        Samples sent = write(writer);
        samples = sent.length();
        airSeconds = samples / link.sampleRate();
        received = new Samples(antennas.rx(), samples + 2 * MARGIN);
        addNoise(Math.sqrt(3 * modem.noiseAtZeroDb() / 2) * Math.pow(10, NOISE_DB / 20));
        for (int channel = 0; channel < sent.channels(); channel++) {
            addPaths(sent, channel, antennas, modem.schedule());
        }
        piece = new Samples(antennas.rx(), SampleQueue.PIECE);
        frame = modem.newFrame();
        FrameSynchroniser synchroniser = modem.newSynchroniser();
        boolean found = find(synchroniser, frame);
        synchroniser.finish();
        if (!found && !synchroniser.next(frame)) {
            throw new PluginFault("failed its test: its frame cannot be detected on a clean channel");
        }
    }

    /** Of its format. */
    public Modem modem() {
        return modem;
    }

    Frame frame() {
        return frame;
    }

    double airSeconds() {
        return airSeconds;
    }

    Samples write(GuardedWriter writer) throws PluginFault, InterruptedException {
        return writer.write(Content.KNOWN, 0, payload, payload.length);
    }

    /** Gives a synchroniser the frame's samples, and says whether it gave a frame back. */
    boolean find(FrameSynchroniser synchroniser, Frame into) {
        boolean found = false;
        for (int from = 0; from < received.capacity(); from += piece.capacity()) {
            piece.setLength(Math.min(piece.capacity(), received.capacity() - from));
            piece.copyFrom(received, from, 0, piece.length());
            synchroniser.push(piece);
            while (synchroniser.next(into)) {
                found = true;
            }
        }
        return found;
    }

    double errorRate(byte[] decoded) {
        return KnownSequence.bitErrors(payload, decoded, payload.length) / (double) (Byte.SIZE * payload.length);
    }

    /** Uniform, which serves as well here and is quicker. */
    private void addNoise(double peak) {
        SplittableRandom random = new SplittableRandom(1);
        for (int rx = 0; rx < received.channels(); rx++) {
            for (int n = 0; n < received.capacity(); n++) {
                long bits = random.nextLong();
                received.re(rx)[n] = (float) (peak * (int) bits / Integer.MAX_VALUE);
                received.im(rx)[n] = (float) (peak * (int) (bits >> Integer.SIZE) / Integer.MAX_VALUE);
            }
        }
    }

    /** The paths are the columns of a DFT, each with a phase and a gain of its own. */
    private void addPaths(Samples sent, int channel, Antennas antennas, Optional<SwitchSchedule> schedule) {
        for (int rx = 0; rx < antennas.rx(); rx++) {
            double step = 2 * Math.PI * rx / Math.max(antennas.rx(), antennas.tx()) + TURN;
            Complex[] paths = new Complex[antennas.tx()];
            Arrays.setAll(paths, tx -> Complex.polar(1.2 - 0.4 * (tx + 0.5) / paths.length, step * tx));
            for (int n = 0; n < samples; n++) {
                Complex path =
                        paths[schedule.isEmpty() ? channel : schedule.get().antenna(channel, n)];
                float re = sent.re(channel)[n];
                float im = sent.im(channel)[n];
                received.re(rx)[MARGIN + n] += (float) (path.re() * re - path.im() * im);
                received.im(rx)[MARGIN + n] += (float) (path.re() * im + path.im() * re);
            }
        }
    }
}
