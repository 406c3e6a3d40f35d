package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.kernels.Kernels;

/**
 * Operations with weights that all lanes share. A range of a batch is given by an offset from {@link ComplexBatch#offset}
 * and a length in floats, which is a multiple of the number of lanes.
 */
public final class Rows {
    private Rows() {}

    /** out = weight·in. The two may be the same range. */
    public static void scale(
            ComplexBatch in, int inAt, float weightRe, float weightIm, ComplexBatch out, int outAt, int length) {
        Kernels.ROW.scale(in, inAt, weightRe, weightIm, out, outAt, length, false);
    }

    /** out += weight·in. */
    public static void addScaled(
            ComplexBatch in, int inAt, float weightRe, float weightIm, ComplexBatch out, int outAt, int length) {
        Kernels.ROW.scale(in, inAt, weightRe, weightIm, out, outAt, length, true);
    }

    /** Multiplies a range by {@code gains[gainsAt + lane]}. */
    public static void scaleLanes(ComplexBatch x, int at, int length, float[] gains, int gainsAt) {
        Kernels.ROW.scaleLanes(x, at, length, gains, gainsAt);
    }

    /**
     * Multiplies each row of every matrix by {@code gains[row·LANES + lane]}.
     *
     * @return whether all results are finite
     */
    public static boolean scaleRows(ComplexBatch x, float[] gains) {
        return Kernels.LANE.scaleRows(x, gains) == 0;
    }

    /** Matrix i of {@code out} = Σₖ weights[i][k] · matrix k of {@code in}. This turns path gains into a frequency response. */
    public static void combine(ComplexTable weights, ComplexBatch in, ComplexBatch out) {
        combine(weights, 0, weights.rows(), in, out, 0);
    }

    /** Combines with only {@code rows} rows of the weights, and writes the results from matrix {@code outIndex} on. */
    public static void combine(
            ComplexTable weights, int firstRow, int rows, ComplexBatch in, ComplexBatch out, int outIndex) {
        if (in.count() != weights.columns() || in.stride() != out.stride()) {
            throw new IllegalArgumentException("Cannot combine " + in + " into " + out);
        }
        if (rows == 1 && in.count() == 1) {
            scale(in, 0, weights.re(firstRow, 0), weights.im(firstRow, 0), out, out.offset(outIndex), in.stride());
            return;
        }
        Kernels.ROW.combine(
                weights, firstRow, rows, in, 0, in.stride(), out, out.offset(outIndex), in.stride(), in.stride());
    }

    /**
     * Multiplies each group of {@code weights.columns()} consecutive entries of {@code in} by the weights, which gives
     * {@code weights.rows()} entries of {@code out}. For example, this projects a stream's antennas on its spatial vectors.
     */
    public static void project(ComplexTable weights, ComplexBatch in, ComplexBatch out) {
        int inLength = weights.columns() * LANES;
        int outLength = weights.rows() * LANES;
        int groups = in.re().length / inLength;
        if (groups * inLength != in.re().length || groups * outLength != out.re().length) {
            throw new IllegalArgumentException("Cannot project " + in + " onto " + out);
        }
        if (inLength == LANES && outLength == LANES) {
            scale(in, 0, weights.re(0, 0), weights.im(0, 0), out, 0, in.re().length);
        } else {
            Kernels.ROW.project(weights, in, out, 0, groups);
        }
    }

    /** Projects an {@code in} that is a single group, and writes the result as matrix {@code outIndex} of {@code out}. */
    public static void project(ComplexTable weights, ComplexBatch in, ComplexBatch out, int outIndex) {
        Kernels.ROW.combine(weights, 0, weights.rows(), in, 0, LANES, out, out.offset(outIndex), LANES, LANES);
    }
}
