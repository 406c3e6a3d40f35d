package org.smradio.host.phy.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * Carries cells through rays with Doppler shifts, exactly, where every delay is inside the prefix.
 *
 * <p>The rays that share a shift ν act as a still channel, and then the shift leaks each subcarrier into the others:
 * a convolution with the Dirichlet kernel D(d) = 1/N · Σₙ e^{j2π(ν/fs − d/N)n}. It is done with transforms twice as
 * long as the occupied band, which is far less work than making the N samples once for each delay.
 */
final class DopplerLeakage {
    /**
     * The rays of one Doppler shift.
     *
     * @param steering {@code [cell][ray of these]}, at the first sample of the cell's symbol body
     * @param kernel the spectrum of D
     */
    private record Shift(List<Integer> rays, ComplexBatch gains, ComplexTable steering, ComplexTable kernel) {}

    private final int subcarriers;
    private final Shift[] shifts;
    private final ComplexBatch response;
    private final ComplexBatch still;
    private final ComplexBatch sum;
    private final Dft forward;
    private final Dft inverse;

    DopplerLeakage(CellWaveform waveform, List<Ray> rays) {
        Numerology numerology = waveform.numerology();
        ComplexBatch shape = waveform.estimate().gains();
        subcarriers = numerology.uses();
        int length = quickLength(2 * subcarriers - 1);
        response = new ComplexBatch(2, shape.rows(), shape.columns());
        still = new ComplexBatch(length, shape.rows());
        sum = still.newLike();
        forward = Dft.forward(still);
        inverse = Dft.inverse(still);

        double halfBody = (numerology.body() - 1) / 2.0 / numerology.sampleRate();
        List<Probe.Tone> bodyStarts = waveform.estimate().probes().stream()
                .map(probe -> new Probe.Tone(((Probe.Tone) probe).hz(), probe.seconds() - halfBody))
                .toList();
        shifts = rays.stream()
                .map(Ray::dopplerHz)
                .distinct()
                .map(hz -> {
                    List<Integer> own = IntStream.range(0, rays.size())
                            .filter(i -> hz.equals(rays.get(i).dopplerHz()))
                            .boxed()
                            .toList();
                    return new Shift(
                            own,
                            new ComplexBatch(own.size(), shape.rows(), shape.columns()),
                            Fading.steering(
                                    bodyStarts, own.stream().map(rays::get).toList(), numerology.sampleRate()),
                            kernelSpectrum(hz / numerology.sampleRate(), numerology.body()));
                })
                .toArray(Shift[]::new);
    }

    /** The least 2ᵃ·3ᵇ that is at least the given length. */
    private static int quickLength(int least) {
        int best = Integer.MAX_VALUE;
        for (int odd = 1; odd < 3 * least; odd *= 3) {
            int length = odd;
            while (length < least) {
                length *= 2;
            }
            best = Math.min(best, length);
        }
        return best;
    }

    private ComplexTable kernelSpectrum(double cyclesPerSample, int body) {
        int length = still.count();
        double[] spectrum = new double[2 * length];
        for (int distance = 1 - subcarriers; distance < subcarriers; distance++) {
            double turn = cyclesPerSample - (double) distance / body;
            double half = Math.PI * (turn - Math.rint(turn));
            double size = half == 0 ? 1 : StrictMath.sin(body * half) / (body * StrictMath.sin(half));
            Complex leak = Complex.polar(size, (body - 1) * half);
            spectrum[2 * Math.floorMod(distance, length)] = leak.re();
            spectrum[2 * Math.floorMod(distance, length) + 1] = leak.im();
        }
        new DoubleFFT_1D(length).complexForward(spectrum);
        return new ComplexTable(1, length, (row, k) -> new Complex(spectrum[2 * k], spectrum[2 * k + 1]));
    }

    /**
     * Writes what is received without noise.
     *
     * @param gains {@code [ray][rx][tx]}
     * @param cells {@code [cell][tx]}
     * @param received output, {@code [cell][rx]}
     */
    void apply(ComplexBatch gains, ComplexBatch cells, ComplexBatch received) {
        for (int first = 0; first < cells.count(); first += subcarriers) {
            sum.clear();
            for (Shift shift : shifts) {
                passStill(shift, gains, cells, first);
                forward.apply(still, still);
                ComplexTable kernel = shift.kernel();
                for (int k = 0; k < sum.count(); k++) {
                    Rows.addScaled(
                            still, still.offset(k), kernel.re(0, k), kernel.im(0, k), sum, sum.offset(k), sum.stride());
                }
            }
            inverse.apply(sum, sum);
            received.copyFrom(sum, 0, first, subcarriers);
        }
    }

    private void passStill(Shift shift, ComplexBatch gains, ComplexBatch cells, int first) {
        for (int i = 0; i < shift.rays().size(); i++) {
            shift.gains().copyFrom(gains, shift.rays().get(i), i, 1);
        }
        still.clear();
        for (int k = 0; k < subcarriers; k += response.count()) {
            int rows = Math.min(response.count(), subcarriers - k);
            Rows.combine(shift.steering(), first + k, rows, shift.gains(), response, 0);
            for (int row = 0; row < rows; row++) {
                Matrices.multiply(response, row, cells, first + k + row, still, k + row);
            }
        }
    }
}
