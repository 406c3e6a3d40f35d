package org.smradio.host.phy.channel;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;
import org.smradio.dsp.linalg.Combiner;

/**
 * Takes the gains of rays to the response at some probes: H(f, t) = Σ g·e^{j2π(νt − fτ)}.
 *
 * <p>Where the probes are the subcarriers of one or more symbols, the rays of each delay are summed first. Subcarriers on both sides of the
 * band's centre then have conjugate weights, which halves the multiplications.
 */
final class Steering {
    /** With fewer subcarriers, summing the rays costs more than the symmetry saves. */
    private static final int LEAST_TONES = 6;

    /** Of a symbol; 0 unless the probes are the same tones at one or more times. */
    private final int tones;

    /** {@code [probe][ray]}; or for such tones, {@code [tone][delay]}. */
    private final Combiner weights;

    /** {@code [symbol][ray]}: what a ray adds to its delay's gain at the band's centre. */
    private final ComplexTable atCentre;

    private final int[] delayOfRay;
    private final ComplexBatch delays;

    /**
     * Prepares the weights.
     *
     * @param factors give a further weight for each ray
     * @param shape of one matrix
     */
    Steering(
            List<? extends Probe> probes,
            List<Ray> rays,
            Function<Ray, Complex> factors,
            double sampleRate,
            ComplexBatch shape) {
        tones = tonesOfSymbol(probes);
        List<Double> distinct = rays.stream().map(Ray::delaySeconds).distinct().toList();
        delayOfRay = rays.stream()
                .mapToInt(ray -> distinct.indexOf(ray.delaySeconds()))
                .toArray();
        delays = new ComplexBatch(tones == 0 ? 0 : distinct.size(), shape.rows(), shape.columns());
        double centreHz = tones == 0 ? 0 : (hz(probes, 0) + hz(probes, tones - 1)) / 2;
        atCentre = new ComplexTable(
                tones == 0 ? 0 : probes.size() / tones,
                rays.size(),
                (symbol, ray) -> weight(
                                new Probe.Tone(
                                        centreHz, probes.get(symbol * tones).seconds()),
                                rays.get(ray),
                                sampleRate)
                        .times(factors.apply(rays.get(ray))));
        weights = new Combiner(
                tones == 0
                        ? new ComplexTable(
                                probes.size(),
                                rays.size(),
                                (probe, ray) -> weight(probes.get(probe), rays.get(ray), sampleRate)
                                        .times(factors.apply(rays.get(ray))))
                        : new ComplexTable(
                                tones,
                                distinct.size(),
                                (tone, delay) -> Complex.polar(
                                        1, -2 * Math.PI * (hz(probes, tone) - centreHz) * distinct.get(delay))));
    }

    Steering(List<? extends Probe> probes, List<Ray> rays, double sampleRate, ComplexBatch shape) {
        this(probes, rays, ray -> Complex.ONE, sampleRate, shape);
    }

    /** What a ray of gain 1 adds to the response at a probe. */
    static Complex weight(Probe probe, Ray ray, double sampleRate) {
        double turns = ray.dopplerHz() * probe.seconds();
        if (probe instanceof Probe.Tap tap) {
            boolean own = SampledChannel.inSamples(ray, sampleRate) == tap.delay();
            return own ? Complex.polar(1, 2 * Math.PI * turns) : Complex.ZERO;
        }
        return Complex.polar(1, 2 * Math.PI * (turns - ((Probe.Tone) probe).hz() * ray.delaySeconds()));
    }

    private static int tonesOfSymbol(List<? extends Probe> probes) {
        int count = (int) probes.stream()
                .takeWhile(probe -> probe.seconds() == probes.get(0).seconds())
                .count();
        if (count < LEAST_TONES
                || probes.size() % count != 0
                || !probes.stream().allMatch(Probe.Tone.class::isInstance)) {
            return 0;
        }
        boolean alike = IntStream.range(0, probes.size())
                .allMatch(i ->
                        probes.get(i).seconds() == probes.get(i - i % count).seconds()
                                && hz(probes, i) == hz(probes, i % count));
        return alike ? count : 0;
    }

    private static double hz(List<? extends Probe> probes, int index) {
        return ((Probe.Tone) probes.get(index)).hz();
    }

    /** From {@code [ray][rx][tx]} to {@code [probe][rx][tx]}. */
    void apply(ComplexBatch gains, ComplexBatch response) {
        if (tones == 0) {
            weights.apply(gains, response, 0);
        }
        for (int symbol = 0; symbol < atCentre.rows(); symbol++) {
            // Delays are numbered in the order of their first rays.
            for (int ray = 0, begun = 0; ray < delayOfRay.length; ray++) {
                float re = atCentre.re(symbol, ray);
                float im = atCentre.im(symbol, ray);
                int to = delays.offset(delayOfRay[ray]);
                if (delayOfRay[ray] == begun) {
                    Rows.scale(gains, gains.offset(ray), re, im, delays, to, delays.stride());
                    begun++;
                } else if (re != 0 || im != 0) {
                    Rows.addScaled(gains, gains.offset(ray), re, im, delays, to, delays.stride());
                }
            }
            weights.apply(delays, response, symbol * tones);
        }
    }
}
