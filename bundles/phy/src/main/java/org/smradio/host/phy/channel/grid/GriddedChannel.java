package org.smradio.host.phy.channel.grid;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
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

    /**
     * Where each run of rays with the same limits ends. A run is summed in one product. The runs do not depend on what is
     * drawn, so a lane's rounding does not depend on the other lanes.
     */
    private final int[] runEnds;

    /** Of a run's rays at one point of the grid; they are real. */
    private final ComplexBatch weights = new ComplexBatch(1, Grid.RUN);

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
                    "Lower the Doppler, or shorten the delays, the frames or any feedback delay.");
        }
        rays = delays.points().stream()
                .flatMap(delay -> shifts.points().stream().map(hz -> new Ray(delay, hz)))
                .toList();
        exactGains = new ComplexBatch(exact.rays().size(), antennas.rx(), antennas.tx());
        drawnDelays = new double[exactGains.count() * LANES];
        drawnShifts = new double[drawnDelays.length];
        List<Ray> limits = exact.rays();
        IntStream.Builder ends = IntStream.builder();
        for (int first = 0, end = 1; end <= limits.size(); end++) {
            if (end == limits.size()
                    || end - first == Grid.RUN
                    || !limits.get(end).equals(limits.get(first))) {
                ends.add(end);
                first = end;
            }
        }
        runEnds = ends.build().toArray();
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
        int first = 0;
        for (int end : runEnds) {
            delays.fit(drawnDelays, first * LANES, (end - first) * LANES);
            shifts.fit(drawnShifts, first * LANES, (end - first) * LANES);
            for (int delay = delays.first; delay < delays.end; delay++) {
                for (int shift = 0; shift < shifts.points.length; shift++) {
                    addRun(first, end - first, delay, shift, gains);
                }
            }
            first = end;
        }
    }

    private void addRun(int firstRay, int count, int delay, int shift, ComplexBatch gains) {
        float[] product = weights.re();
        float[] ofDelay = delays.weights[delay];
        float[] ofShift = shifts.weights[shift];
        for (int i = 0; i < count * LANES; i++) {
            product[i] = ofDelay[i] * ofShift[i];
        }
        int from = exactGains.offset(firstRay);
        int to = gains.offset(delay * shifts.points.length + shift);
        int pairs = gains.rows() * gains.columns();
        Matrices.multiplyStrided(
                exactGains, from, LANES, gains.stride(), 1, weights, 0, LANES, gains, to, LANES, pairs, count, 1, true);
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
