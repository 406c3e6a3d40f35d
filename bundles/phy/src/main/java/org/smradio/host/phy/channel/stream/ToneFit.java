package org.smradio.host.phy.channel.stream;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Rows;
import org.smradio.dsp.stream.VectorOperations;

/** Finds the weights that turn a response at some tones into taps, by regularised least squares. */
final class ToneFit {
    // The tones leave the taps open outside their band. The ridge chooses small ones, inside the prefix.
    private static final double LEAST_RIDGE = 1e-7;
    private static final double OUTSIDE_PREFIX = 100;

    private final double[] turnsPerSample;
    private final int[] delays;
    private final int prefix;
    private final ComplexBatch examples;

    /** Aᴴ, where A takes taps to tones. */
    private final ZMatrixRMaj adjoint;

    private final ZMatrixRMaj gram;

    /** For taps at these delays. The {@code examples}, {@code [tone][rx][tx]}, stand for all responses. */
    ToneFit(double[] turnsPerSample, int[] delays, int prefix, ComplexBatch examples) {
        this.turnsPerSample = turnsPerSample;
        this.delays = delays;
        this.prefix = prefix;
        this.examples = examples;
        double bulkDelay = bulkDelay();
        adjoint = new ZMatrixRMaj(delays.length, turnsPerSample.length);
        for (int tap = 0; tap < delays.length; tap++) {
            for (int tone = 0; tone < turnsPerSample.length; tone++) {
                double angle = 2 * Math.PI * turnsPerSample[tone] * (delays[tap] + bulkDelay);
                adjoint.set(tap, tone, Math.cos(angle), Math.sin(angle));
            }
        }
        gram = new ZMatrixRMaj(delays.length, delays.length);
        CommonOps_ZDRM.multTransB(adjoint, adjoint, gram);
    }

    /** {@code [tap][tone]}. What no taps can fit is taken as the measurement's noise, which a tight fit would amplify. */
    ComplexTable weights() {
        ComplexTable tight = weights(LEAST_RIDGE);
        double ridge = missedShare(tight) * delays.length / turnsPerSample.length;
        return ridge > LEAST_RIDGE ? weights(ridge) : tight;
    }

    /** (AᴴA + R)⁻¹Aᴴ. */
    private ComplexTable weights(double ridge) {
        ZMatrixRMaj loaded = gram.copy();
        for (int tap = 0; tap < delays.length; tap++) {
            boolean inside = delays[tap] >= 0 && delays[tap] <= prefix;
            loaded.setReal(tap, tap, gram.getReal(tap, tap) * (1 + (inside ? ridge : OUTSIDE_PREFIX * ridge)));
        }
        ZMatrixRMaj solved = new ZMatrixRMaj(delays.length, turnsPerSample.length);
        CommonOps_ZDRM.solve(loaded, adjoint, solved);
        return new ComplexTable(
                solved.numRows,
                solved.numCols,
                (tap, tone) -> new Complex(solved.getReal(tap, tone), solved.getImag(tap, tone)));
    }

    /** Of the examples' power. */
    private double missedShare(ComplexTable weights) {
        ComplexBatch taps = new ComplexBatch(delays.length, examples.rows(), examples.columns());
        ComplexBatch error = examples.newLike();
        int length = error.re().length;
        Rows.combine(weights, examples, taps);
        Rows.combine(
                new ComplexTable(
                        adjoint.numCols,
                        adjoint.numRows,
                        (tone, tap) -> new Complex(adjoint.getReal(tap, tone), -adjoint.getImag(tap, tone))),
                taps,
                error);
        Rows.addScaled(examples, 0, -1, 0, error, 0, length);
        double power = VectorOperations.energy(examples.re(), examples.im(), 0, length);
        return power > 0 ? VectorOperations.energy(error.re(), error.im(), 0, length) / power : 0;
    }

    /** The delay to take out, as a receiver's timing would: none if the mean delay lies early in the prefix. */
    private double bulkDelay() {
        double spacing = turnsPerSample[1] - turnsPerSample[0];
        float[] re = examples.re();
        float[] im = examples.im();
        int stride = examples.stride();
        Complex turn = Complex.ZERO;
        for (int tone = 1; tone < turnsPerSample.length; tone++) {
            if (Math.abs(turnsPerSample[tone] - turnsPerSample[tone - 1] - spacing) < 1e-9) {
                int at = examples.offset(tone);
                turn = turn.plus(new Complex(
                        VectorOperations.dot(re, at, re, at - stride, stride)
                                + VectorOperations.dot(im, at, im, at - stride, stride),
                        VectorOperations.dot(im, at, re, at - stride, stride)
                                - VectorOperations.dot(re, at, im, at - stride, stride)));
            }
        }
        double mean = spacing == 0 ? 0 : -turn.phase() / (2 * Math.PI * spacing);
        return mean > -1 && mean <= prefix / 2.0 ? 0 : mean - prefix / 4.0;
    }
}
