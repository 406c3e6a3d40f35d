package org.smradio.host.phy.channel.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;

/**
 * A channel that is known only at a waveform's probes, as taps on the waveform's samples. For tones they are the
 * least-squares fit, over the prefix and a margin on each side; so some rays come early.
 */
final class FittedResponse implements Channel.Multipath {
    private final Channel.Response channel;
    private final ComplexBatch response;
    private final List<Ray> rays;

    /** {@code [tap][probe]}. */
    private final ComplexTable weights;

    FittedResponse(Channel.Response channel, ChannelContext context, long seed) {
        this.channel = channel;
        List<Probe> probes = context.probes();
        Numerology numerology = context.numerology();
        response = new ComplexBatch(
                probes.size(), context.antennas().rx(), context.antennas().tx());
        double[] turnsPerSample = probes.stream()
                .mapToDouble(probe -> probe instanceof Probe.Tone tone ? tone.hz() / numerology.sampleRate() : 0)
                .toArray();
        int[] delays;
        if (Arrays.stream(turnsPerSample).distinct().count() > 1) {
            delays = IntStream.rangeClosed(-margin(numerology), numerology.prefix() + margin(numerology))
                    .toArray();
            channel.draw(new LaneRandom(seed, "channel"), response);
            weights = new ToneFit(turnsPerSample, delays, numerology.prefix(), response).weights();
        } else {
            List<Integer> probed = probes.stream()
                    .map(probe -> probe instanceof Probe.Tap tap ? tap.delay() : 0)
                    .toList();
            delays = probed.stream()
                    .mapToInt(Integer::intValue)
                    .distinct()
                    .sorted()
                    .toArray();
            weights = new ComplexTable(
                    delays.length,
                    probed.size(),
                    (tap, probe) -> probe == probed.indexOf(delays[tap]) ? Complex.ONE : Complex.ZERO);
        }
        rays = Arrays.stream(delays)
                .mapToObj(delay -> new Ray(delay / numerology.sampleRate(), 0))
                .toList();
    }

    /** In samples of the waveform. */
    static int margin(Numerology numerology) {
        return 8 + numerology.prefix() / 4;
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public Coherence coherence() {
        return channel.coherence();
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        channel.draw(draws, response);
        Rows.combine(weights, response, gains);
    }
}
