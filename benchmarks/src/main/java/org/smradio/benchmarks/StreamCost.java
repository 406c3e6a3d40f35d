package org.smradio.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;

/**
 * What one direction of a radio costs the whole process, with the library's and the stand-in's threads.
 *
 * @param samplesPerSecond on each channel, by the wall clock
 * @param coresPerChannel processor time for each second of one channel's samples
 * @param bytesPerCall allocated on the Java heap, by all threads
 */
record StreamCost(double samplesPerSecond, double coresPerChannel, double bytesPerCall) {
    private static final int CHUNK = 8192;
    private static final double WARM_UP_SECONDS = 3;
    private static final double SECONDS = 5;

    static StreamCost of(Radio radio, int channels, double rate) throws IOException {
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Samples samples = noise(channels);
        SampleSink sink = radio.sink().orElse(null);
        SampleSource source = radio.source().orElse(null);
        move(sink, source, samples, WARM_UP_SECONDS * rate);
        long[] ids = threads.getAllThreadIds();
        long processor = system.getProcessCpuTime();
        long start = System.nanoTime();
        long[] before = threads.getThreadAllocatedBytes(ids);
        long calls = move(sink, source, samples, SECONDS * rate);
        long[] after = threads.getThreadAllocatedBytes(ids);
        double seconds = (System.nanoTime() - start) / 1e9;
        double busy = (system.getProcessCpuTime() - processor) / 1e9;
        long bytes = LongStream.range(0, ids.length)
                .map(i -> Math.max(0, after[(int) i] - before[(int) i]))
                .sum();
        return new StreamCost(SECONDS * rate / seconds, busy / SECONDS / channels, (double) bytes / calls);
    }

    /** Returns the number of calls. */
    private static long move(SampleSink sink, SampleSource source, Samples samples, double count) throws IOException {
        long calls = 0;
        for (long moved = 0; moved < count; moved += samples.length(), calls++) {
            if (sink != null) {
                sink.write(samples);
            } else {
                source.read(samples);
            }
        }
        return calls;
    }

    private static Samples noise(int channels) {
        SplittableRandom random = new SplittableRandom(1);
        Samples samples = new Samples(channels, CHUNK);
        samples.setLength(CHUNK);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < CHUNK; i++) {
                samples.re(channel)[i] = (float) (0.15 * random.nextGaussian());
                samples.im(channel)[i] = (float) (0.15 * random.nextGaussian());
            }
        }
        return samples;
    }
}
