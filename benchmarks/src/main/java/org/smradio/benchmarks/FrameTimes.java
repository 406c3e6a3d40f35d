package org.smradio.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.ClassPathCatalog;

/** The wall time to decode a frame, warm. It runs in this process, since {@code link.json} counts from the first frame on. */
final class FrameTimes {
    private static final int WARM_UP_FRAMES = 2000;
    private static final int FRAMES = 1000;

    private FrameTimes() {}

    /** Plays a 16-bit recording again and again, and returns the median and the 99.9th percentile, in frame lengths. */
    static double[] measure(Path experiment, byte[] recording) throws IOException {
        LinkConfig link = LinkReader.open(experiment, List.of())
                .configure(new ClassPathCatalog(), new LinkReader.Needs(true, true), warning -> {});
        Modem modem = Modem.of(link);
        FrameSynchroniser synchroniser = modem.newSynchroniser();
        FrameDecoder decoder = modem.newDecoder(link, link.receivers().get(0));
        Frame frame = modem.newFrame();
        byte[] payload = new byte[decoder.capacity()];
        Samples samples = new Samples(link.antennas().rx(), 4096);
        samples.setLength(samples.capacity());
        ByteBuffer bytes = ByteBuffer.wrap(recording).order(ByteOrder.LITTLE_ENDIAN);
        int stride = samples.channels() * Interleaved.CI16.bytes();
        int pieces = recording.length / stride / samples.length();

        double[] times = new double[FRAMES];
        for (int piece = 0, done = -WARM_UP_FRAMES; done < FRAMES; piece++) {
            if (piece == pieces && done == -WARM_UP_FRAMES) {
                throw new IOException("The recording of " + experiment + " has no frame.");
            }
            for (int rx = 0; rx < samples.channels(); rx++) {
                int first = piece % pieces * samples.length() * stride + rx * Interleaved.CI16.bytes();
                Interleaved.CI16.read(bytes, first, stride, samples.re(rx), samples.im(rx), 0, samples.length());
            }
            synchroniser.push(samples);
            while (done < FRAMES && synchroniser.next(frame)) {
                if (frame.content() != Content.CONTROL) {
                    long start = System.nanoTime();
                    decoder.decode(frame, payload);
                    times[Math.max(done++, 0)] =
                            (System.nanoTime() - start) * 1e-9 * link.sampleRate() / frame.samples();
                }
            }
        }
        Arrays.sort(times);
        return new double[] {times[FRAMES / 2], times[FRAMES - 1 - FRAMES / 1000]};
    }
}
