package org.smradio.host.phy.channel;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;

/**
 * The interference of rays that are later than the cyclic prefix, exactly, without making all samples.
 *
 * <p>A ray that is L samples too late changes only the first L samples of a body. They lack the symbol's own cyclic continuation, its
 * <em>head</em>, and hold the <em>tail</em> of the symbol before. Only those samples are made, and their DFT corrects the subcarriers.
 */
final class SymbolInterference {
    /** Weights in all tables of heads. */
    private static final int MOST_WEIGHTS = 1 << 18;

    /**
     * The rays of one delay.
     *
     * @param head {@code [sample][subcarrier]}, with a minus sign
     * @param turns {@code [symbol·samples + sample][ray]}: the Doppler phase, up to the symbol after the lane's last
     */
    private record Path(List<Integer> rays, ComplexTable head, ComplexTable tail, ComplexTable turns) {}

    private final Path[] paths;
    private final int symbols;
    private final ComplexTable analysis;
    private final ComplexBatch cellsOfSymbol;
    private final ComplexBatch sent;
    private final ComplexBatch turned;
    private final ComplexBatch edge;
    private final ComplexBatch correction;

    /** Empty where making all samples is cheaper, or where the waveform has no plain cyclic prefix. */
    static Optional<SymbolInterference> of(CellWaveform waveform, List<Ray> rays, Antennas antennas) {
        Numerology sizes = waveform.numerology();
        List<Double> delays = rays.stream()
                .map(ray -> SampledChannel.inSamples(ray, sizes.sampleRate()))
                .distinct()
                .toList();
        List<Double> late =
                delays.stream().filter(delay -> delay > sizes.prefix()).toList();
        double weights = late.stream()
                        .mapToDouble(delay -> Math.ceil(delay) - sizes.prefix())
                        .sum()
                * sizes.uses();
        double bySamples = (double) sizes.samples()
                * antennas.tx()
                * (rays.size() * antennas.rx() + delays.size() * Math.log(sizes.body()));
        boolean fits = !late.isEmpty()
                && sizes.padding() == 0
                && waveform.lookAhead() == 0
                && waveform.keepsCellsApart(new Ray(sizes.prefix() / sizes.sampleRate(), 0))
                && late.stream().allMatch(delay -> delay <= sizes.samples())
                && weights <= MOST_WEIGHTS
                && weights * (2 * antennas.tx() + antennas.rx()) <= 4 * bySamples;
        return fits ? Optional.of(new SymbolInterference(waveform, rays, late, antennas)) : Optional.empty();
    }

    private SymbolInterference(CellWaveform waveform, List<Ray> rays, List<Double> late, Antennas antennas) {
        Numerology sizes = waveform.numerology();
        List<Probe> probes = waveform.estimate().probes();
        symbols = probes.size() / sizes.uses();
        double rate = sizes.sampleRate();
        ComplexTable.Entries tone = (subcarrier, sample) -> tone(probes.get(subcarrier), sizes, sample);
        paths = late.stream()
                .map(delay -> {
                    int samples = (int) Math.ceil(delay) - sizes.prefix();
                    List<Integer> own = IntStream.range(0, rays.size())
                            .filter(ray -> SampledChannel.inSamples(rays.get(ray), rate) == delay)
                            .boxed()
                            .toList();
                    return new Path(
                            own,
                            new ComplexTable(
                                    samples,
                                    sizes.uses(),
                                    (n, k) -> tone(probes.get(k), sizes, n - delay)
                                            .times(-1)),
                            new ComplexTable(
                                    samples,
                                    sizes.uses(),
                                    (n, k) -> tone(probes.get(k), sizes, n + sizes.samples() - delay)),
                            new ComplexTable((symbols + 1) * samples, own.size(), (at, ray) -> {
                                int symbol = at / samples;
                                double seconds = (symbol * sizes.samples() + sizes.prefix() + at % samples) / rate;
                                return Complex.polar(
                                        1, 2 * Math.PI * rays.get(own.get(ray)).dopplerHz() * seconds);
                            }));
                })
                .toArray(Path[]::new);
        int longest = IntStream.range(0, paths.length)
                .map(path -> paths[path].head().rows())
                .max()
                .orElseThrow();
        analysis = new ComplexTable(sizes.uses(), longest, tone).conjugate();
        cellsOfSymbol = new ComplexBatch(sizes.uses(), antennas.tx());
        sent = new ComplexBatch(longest, antennas.tx());
        turned = new ComplexBatch(1, antennas.tx());
        edge = new ComplexBatch(longest, antennas.rx());
        correction = new ComplexBatch(sizes.uses(), antennas.rx());
    }

    /** A subcarrier's signal, some samples after the body's start. */
    private static Complex tone(Probe subcarrier, Numerology sizes, double sample) {
        return Complex.polar(
                1 / Math.sqrt(sizes.body()),
                2 * Math.PI * ((Probe.Tone) subcarrier).hz() * sample / sizes.sampleRate());
    }

    /** As {@link DopplerLeakage#add}. A tail goes through the channel of the lane that sent it, and lane 0 gets none. */
    void add(ComplexBatch gains, ComplexBatch cells, ComplexBatch received) {
        edge.clear();
        addEdge(gains, cells, symbols - 1, true);
        delayByOneLane(edge.re());
        delayByOneLane(edge.im());
        for (int symbol = 0; symbol < symbols; symbol++) {
            if (symbol > 0) {
                edge.clear();
                addEdge(gains, cells, symbol - 1, true);
            }
            addEdge(gains, cells, symbol, false);
            Rows.combine(analysis, edge, correction);
            Rows.addScaled(correction, 0, 1, 0, received, symbol * correction.re().length, correction.re().length);
        }
    }

    private void addEdge(ComplexBatch gains, ComplexBatch cells, int symbol, boolean tail) {
        cellsOfSymbol.copyFrom(cells, symbol * cellsOfSymbol.count(), 0, cellsOfSymbol.count());
        for (Path path : paths) {
            int samples = path.head().rows();
            Rows.combine(tail ? path.tail() : path.head(), cellsOfSymbol, sent);
            for (int i = 0; i < path.rays().size(); i++) {
                for (int n = 0, at = (tail ? symbol + 1 : symbol) * samples; n < samples; n++, at++) {
                    Rows.scale(
                            sent,
                            sent.offset(n),
                            path.turns().re(at, i),
                            path.turns().im(at, i),
                            turned,
                            0,
                            turned.stride());
                    Matrices.multiplyAdd(gains, path.rays().get(i), turned, 0, 1, edge, n);
                }
            }
        }
    }

    private static void delayByOneLane(float[] values) {
        System.arraycopy(values, 0, values, 1, values.length - 1);
        for (int at = 0; at < values.length; at += LANES) {
            values[at] = 0;
        }
    }
}
