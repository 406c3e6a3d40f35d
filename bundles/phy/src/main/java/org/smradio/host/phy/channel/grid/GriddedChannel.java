package org.smradio.host.phy.channel.grid;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;

/**
 * A channel with random delays and Doppler shifts, as one with fixed rays: each drawn ray is spread over a grid of delays
 * and shifts that all lanes share. So the back ends keep their tables, and their cost does not grow with the rays drawn.
 * The gains on the grid are correlated, and stand for the channel only during the time that it is built for.
 */
public final class GriddedChannel implements Channel.Multipath {
    private static final int MAX_RAYS = 8192;

    private final Channel.RandomRays exact;
    private final Grid delays;
    private final Grid shifts;
    private final List<Ray> rays;
    private final ComplexBatch exactGains;
    private final double[] drawnDelays;
    private final double[] drawnShifts;

    /** {@code [shift]}: the weights of one ray at one delay. */
    private final ComplexBatch weights;

    /** For a draw that is used up to {@code seconds} after its start, and by earlier pilots as long before it. */
    public GriddedChannel(Channel.RandomRays exact, Waveform waveform, Antennas antennas, double seconds) {
        this.exact = exact;
        delays = waveform instanceof CellWaveform cells
                ? delaysOfTones(exact, cells)
                : Grid.ofSamples(exact, waveform.numerology().sampleRate());
        double mostHz = exact.rays().stream()
                .mapToDouble(ray -> Math.abs(ray.dopplerHz()))
                .max()
                .orElseThrow();
        shifts = Grid.ofShifts(mostHz, seconds + delays.points[delays.points.length - 1]);
        if ((long) delays.points.length * shifts.points.length > MAX_RAYS) {
            throw new BadInputException(
                    "The channel's random rays would need a grid of %d delays and %d Doppler shifts, and the limit is %d in all."
                            .formatted(delays.points.length, shifts.points.length, MAX_RAYS),
                    "Lower the Doppler, shorten the delays, or use shorter frames.");
        }
        rays = delays.points().stream()
                .flatMap(delay -> shifts.points().stream().map(hz -> new Ray(delay, hz)))
                .toList();
        exactGains = new ComplexBatch(exact.rays().size(), antennas.rx(), antennas.tx());
        drawnDelays = new double[exactGains.count() * LANES];
        drawnShifts = new double[drawnDelays.length];
        weights = shifts.weights.newLike();
    }

    private static Grid delaysOfTones(Channel.RandomRays exact, CellWaveform waveform) {
        // Past the prefix, the signal is no smooth function of the delay.
        double longest = Grid.longestDelay(exact);
        if (exact.possibleDelays().isEmpty() && !waveform.keepsCellsApart(new Ray(longest, 0))) {
            throw new BadInputException(
                    "The channel draws delays between the samples, which must stay inside the cyclic prefix.",
                    "Set waveform.cp to %d or more, or shorten the delays."
                            .formatted((long) Math.ceil(SampledChannel.inSamples(
                                    new Ray(longest, 0), waveform.numerology().sampleRate()))));
        }
        return Grid.ofDelays(
                exact,
                waveform.estimate().probes().stream()
                        .mapToDouble(probe -> Math.abs(((Probe.Tone) probe).hz()))
                        .max()
                        .orElseThrow());
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        exact.draw(draws, exactGains, drawnDelays, drawnShifts);
        gains.clear();
        for (int ray = 0; ray < exactGains.count(); ray++) {
            delays.fit(drawnDelays, ray * LANES);
            shifts.fit(drawnShifts, ray * LANES);
            for (int delay = delays.first; delay < delays.end; delay++) {
                weights.copyFrom(shifts.weights);
                Rows.scaleLanes(weights, 0, weights.re().length, delays.weights.re(), delay * LANES);
                addAtDelay(ray, gains, delay);
            }
        }
    }

    private void addAtDelay(int ray, ComplexBatch gains, int delay) {
        int pairs = gains.rows() * gains.columns();
        int from = exactGains.offset(ray);
        for (int shift = 0; shift < weights.count(); shift++) {
            int to = gains.offset(delay * weights.count() + shift);
            Matrices.multiplyStrided(
                    exactGains, from, LANES, 0, 1, weights, shift * LANES, 0, gains, to, LANES, pairs, 1, 1, true);
        }
    }

    @Override
    public Coherence coherence() {
        return exact.coherence();
    }

    @Override
    public int maxRank() {
        return exact.maxRank();
    }

    @Override
    public int cycle() {
        return exact.cycle();
    }
}
