package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.BadInputException;

/**
 * A sequence of complex matrices for each block of a batch: {@code [count][rows][columns][lane]}, with the real and
 * imaginary parts in separate arrays. {@code count} runs over uses, subcarriers, samples or rays; a vector is a
 * matrix of one column.
 */
public final class ComplexBatch {
    /** Floats after which the sets of a first-level cache repeat. */
    private static final int PAGE = 1024;

    private final int count;
    private final int rows;
    private final int columns;
    private final float[] re;

    /** Lies between the two parts on the heap. At a multiple of 4 KB apart, they would compete for the same cache sets. */
    @SuppressWarnings("UnusedVariable")
    private final float[] spacer;

    private final float[] im;

    /**
     * Creates a batch of zeros.
     *
     * @throws BadInputException if it would exceed {@link Batches#MAX_BUFFER_BYTES}
     */
    public ComplexBatch(int count, int rows, int columns) {
        this.count = count;
        this.rows = rows;
        this.columns = columns;
        int length = Batches.length(2 * Float.BYTES, count, rows, columns);
        re = new float[length];
        spacer = length % PAGE == 0 ? new float[PAGE / 3] : null;
        im = new float[length];
    }

    /** Creates a batch of {@code count} vectors of {@code rows} entries. */
    public ComplexBatch(int count, int rows) {
        this(count, rows, 1);
    }

    /** A new batch of zeros in this shape. */
    public ComplexBatch newLike() {
        return new ComplexBatch(count, rows, columns);
    }

    public int count() {
        return count;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The real parts themselves, not a copy. */
    public float[] re() {
        return re;
    }

    /** The imaginary parts themselves, not a copy. */
    public float[] im() {
        return im;
    }

    /** The distance in the arrays from one matrix to the next. */
    public int stride() {
        return rows * columns * LANES;
    }

    /** The array index of lane 0 of a matrix's first entry. */
    public int offset(int index) {
        return index * stride();
    }

    /** The array index of lane 0 of a row's first entry. */
    public int offset(int index, int row) {
        return offset(index, row, 0);
    }

    /** The array index of lane 0 of an entry. The other lanes follow it. */
    public int offset(int index, int row, int column) {
        return ((index * rows + row) * columns + column) * LANES;
    }

    /** Sets the entry at {@code position}, an offset plus a lane. */
    public void set(int position, double real, double imaginary) {
        re[position] = (float) real;
        im[position] = (float) imaginary;
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Copies a whole batch of the same size. */
    public void copyFrom(ComplexBatch source) {
        if (source.re.length != re.length) {
            throw new IllegalArgumentException("Cannot copy " + source + " to " + this);
        }
        copyFrom(source, 0, 0, count);
    }

    /** Copies {@code matrices} matrices of this batch's size. The ranges may overlap. */
    public void copyFrom(ComplexBatch source, int sourceIndex, int index, int matrices) {
        System.arraycopy(source.re, source.offset(sourceIndex), re, offset(index), matrices * stride());
        System.arraycopy(source.im, source.offset(sourceIndex), im, offset(index), matrices * stride());
    }

    @Override
    public String toString() {
        return "[" + count + "][" + rows + "][" + columns + "]";
    }
}
