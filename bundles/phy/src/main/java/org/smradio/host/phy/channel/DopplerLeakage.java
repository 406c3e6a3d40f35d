package org.smradio.host.phy.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;

/**
 * The inter-carrier interference of rays with Doppler shifts, without making the samples.
 *
 * <p>At the time t from the middle of a symbol's body, a ray's gain has changed by e^{j2πνt} − 1. That is written as a
 * sum of terms c(ν)·w(t): one for each distinct shift, or those of the Taylor series if they are fewer. A term is a
 * static channel with the rays weighted by c, followed by the window w. On the subcarriers, a window is a convolution
 * with its spectrum.
 */
final class DopplerLeakage {
    /**
     * The series ends where its remainder has this share of the signal's power, a tenth of the error of the Jakes
     * model.
     */
    private static final double SERIES_ERROR = 1e-8;

    /** In radians over half a body. Beyond it, the terms of the series grow so large that their rounding shows. */
    private static final double SERIES_REACH = 3;

    private final Numerology numerology;

    /** The static channel of each term. */
    private final Steering[] terms;

    private final ComplexBatch response;
    private final SubcarrierConvolution convolution;

    DopplerLeakage(CellWaveform waveform, List<Ray> rays) {
        numerology = waveform.numerology();
        response = waveform.estimate().gains().newLike();

        // Time is measured in half bodies, so that it stays within ±1.
        double radiansPerHz = Math.PI * numerology.body() / numerology.sampleRate();
        List<Double> shifts = rays.stream()
                .map(Ray::dopplerHz)
                .filter(hz -> hz != 0)
                .distinct()
                .toList();
        int order = order(
                radiansPerHz * shifts.stream().mapToDouble(Math::abs).max().orElse(0));
        terms = new Steering[Math.min(order, shifts.size())];
        List<List<Complex>> spectra = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            int power = i + 1;
            double hz = shifts.get(i);
            if (order <= shifts.size()) {
                terms[i] = steering(waveform, rays, ray -> seriesTerm(radiansPerHz * ray.dopplerHz(), power));
                spectra.add(spectrum(t -> new Complex(Math.pow(t, power), 0)));
            } else {
                terms[i] = steering(waveform, rays, ray -> ray.dopplerHz() == hz ? Complex.ONE : Complex.ZERO);
                spectra.add(
                        spectrum(t -> Complex.polar(1, radiansPerHz * hz * t).minus(Complex.ONE)));
            }
        }
        convolution = SubcarrierConvolution.of(spectra, numerology.uses(), response);
    }

    /** Whether each symbol's cells are neighbouring subcarriers in rising order, with probes in the middle of its body. */
    static boolean suits(CellWaveform waveform) {
        Numerology sizes = waveform.numerology();
        List<Probe> probes = waveform.estimate().probes();
        double lowestHz = ((Probe.Tone) probes.get(0)).hz();
        return IntStream.range(0, probes.size()).allMatch(cell -> {
            Probe.Tone tone = (Probe.Tone) probes.get(cell);
            int bodyStart = cell / sizes.uses() * sizes.samples() + sizes.prefix();
            double bin = (tone.hz() - lowestHz) * sizes.body() / sizes.sampleRate();
            double sample = tone.seconds() * sizes.sampleRate() - bodyStart;
            return Math.abs(bin - cell % sizes.uses()) < 1e-6 && Math.abs(sample - (sizes.body() - 1) / 2.0) < 1e-6;
        });
    }

    /** The highest power that the series needs. The mean of t²ᵖ is 1/(2p + 1). */
    private static int order(double radians) {
        if (radians > SERIES_REACH) {
            return Integer.MAX_VALUE;
        }
        int power = 2;
        while (seriesTerm(radians, power).power() / (2 * power + 1) > SERIES_ERROR) {
            power++;
        }
        return power - 1;
    }

    /** (j·radians)ᵖ/p! */
    private static Complex seriesTerm(double radians, int power) {
        Complex term = Complex.ONE;
        for (int p = 1; p <= power; p++) {
            term = term.times(new Complex(0, radians / p));
        }
        return term;
    }

    private Steering steering(CellWaveform waveform, List<Ray> rays, Function<Ray, Complex> weights) {
        List<Probe> probes = waveform.estimate().probes();
        double seconds = SubcarrierConvolution.delay(numerology.uses(), numerology.body()) / numerology.sampleRate();
        Complex atLowest = Complex.polar(1, 2 * Math.PI * ((Probe.Tone) probes.get(0)).hz() * seconds);
        List<Ray> delayed = rays.stream()
                .map(ray -> new Ray(ray.delaySeconds() + seconds, ray.dopplerHz()))
                .toList();
        return new Steering(
                probes, delayed, ray -> weights.apply(ray).times(atLowest), numerology.sampleRate(), response);
    }

    /** Of a window, by bin. */
    private List<Complex> spectrum(DoubleFunction<Complex> window) {
        int body = numerology.body();
        double[] leaks = new double[2 * body];
        for (int n = 0; n < body; n++) {
            Complex value = window.apply((2.0 * n + 1 - body) / body);
            leaks[2 * n] = value.re() / body;
            leaks[2 * n + 1] = value.im() / body;
        }
        new DoubleFFT_1D(body).complexForward(leaks);
        return IntStream.range(0, body)
                .mapToObj(bin -> new Complex(leaks[2 * bin], leaks[2 * bin + 1]))
                .toList();
    }

    /**
     * Adds the interference to what the response at the middle of each symbol gives.
     *
     * @param gains {@code [ray][rx][tx]}
     * @param cells {@code [cell][tx]}
     * @param received {@code [cell][rx]}
     */
    void add(ComplexBatch gains, ComplexBatch cells, ComplexBatch received) {
        for (int term = 0; term < terms.length; term++) {
            terms[term].apply(gains, response);
            convolution.add(term, response, cells, received);
        }
    }
}
