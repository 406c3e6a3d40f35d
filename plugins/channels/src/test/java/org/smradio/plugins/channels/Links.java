package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/** The links that the tests build channels for, and the checks that they share. */
final class Links {
    static final double SPACING_HZ = 15e3;
    static final Numerology LTE = new Numerology(36, 40, 512, 512 * SPACING_HZ);

    private Links() {}

    static ChannelContext flat(int tx, int rx) {
        return new ChannelContext(
                new Antennas(tx, rx),
                new Numerology(1, 0, 1, 1e6),
                List.of(new Probe.Tone(0, 0)),
                1e-6,
                PerUseView.class);
    }

    static ChannelContext ofdm(int tx, int rx, int subcarriers) {
        return wideband(new Antennas(tx, rx), subcarriers, PerUseView.class);
    }

    /** An even number of subcarriers has one more below the carrier than above it. */
    static ChannelContext wideband(Antennas antennas, int subcarriers, Class<? extends Observation> view) {
        List<Probe> probes = IntStream.range(0, subcarriers)
                .<Probe>mapToObj(k -> new Probe.Tone((k - subcarriers / 2) * SPACING_HZ, LTE.seconds() / 2))
                .toList();
        return new ChannelContext(antennas, LTE, probes, LTE.seconds(), view);
    }

    static Complex gain(ComplexBatch gains, int index, int rx, int tx, int lane) {
        int at = gains.offset(index, rx, tx) + lane;
        return new Complex(gains.re()[at], gains.im()[at]);
    }

    static void assertJudged(Support support, Support.Verdict verdict, String key, String... words) {
        assertThat(support.verdict()).as(support.toString()).isEqualTo(verdict);
        assertThat(support.key()).isEqualTo(key);
        assertThat(support.reason() + "\n" + support.fix()).contains(words);
    }

    static void assertDrawsWithoutAllocating(Channel channel, ComplexBatch gains) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Draws draws = new SeededDraws(0);
        channel.draw(draws, gains);
        int rounds = 1000;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < rounds; round++) {
            channel.draw(draws, gains);
        }
        // The smallest object has 16 bytes; the rest is slack for the measurement itself.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * rounds);
    }
}
