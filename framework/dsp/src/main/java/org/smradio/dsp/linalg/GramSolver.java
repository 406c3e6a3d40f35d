package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.RealKernels.TILE;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Solves (A·P·Aᴴ + I)·x = z by Gaussian elimination, for a matrix A that all lanes share and a diagonal P ≥ 0 in each lane.
 *
 * <p>All arithmetic is real. If the columns of A are real but for their phases, the system is real too, and the real and the imaginary
 * parts of z are separate right-hand sides. Otherwise each entry a of A becomes the block [Re a, −Im a; Im a, Re a].
 */
public final class GramSolver {
    /** Added to the diagonal, as a share of it, so that rounding cannot make the matrix indefinite. */
    private static final float LOADING = 4e-6f;

    /** The real unknowns for each complex one, on each right-hand side. */
    private final int parts;

    private final int size;
    private final int sides;

    /** The real form of Aᵀ, whose rows are padded by a tile. */
    private final float[] transposed;

    private final float[] realPowers;

    /** {@code [row][column, then right-hand side, then padding][lane]}. Only the upper triangle is used. */
    private final float[] system;

    private final int rowStep;
    private final float[] reciprocals;

    /** Creates a solver for batches z in which each matrix has this many entries. */
    public GramSolver(ComplexTable a, int entries) {
        Optional<RealRows> real = RealRows.of(new ComplexTable(a.columns(), a.rows(), (k, row) -> a.get(row, k)));
        parts = real.isPresent() ? 1 : 2;
        size = parts * a.rows();
        sides = 2 * entries / parts;
        int width = size + TILE;
        transposed = new float[parts * a.columns() * width];
        for (int k = 0; k < a.columns(); k++) {
            for (int row = 0; row < a.rows(); row++) {
                if (real.isPresent()) {
                    transposed[k * width + row] = real.get().get(k, row);
                } else {
                    int at = k * width + 2 * row;
                    int turned = at + a.columns() * width;
                    transposed[at] = a.re(row, k);
                    transposed[at + 1] = a.im(row, k);
                    transposed[turned] = -a.im(row, k);
                    transposed[turned + 1] = a.re(row, k);
                }
            }
        }
        realPowers = new float[parts * a.columns() * LANES];
        rowStep = (width + sides) * LANES;
        system = new LlrBatch(Math.multiplyExact(size, width + sides)).values();
        reciprocals = new float[size * LANES];
    }

    /**
     * Solves for each entry of the matrices of z, along the batch's first index. The two batches may be the same.
     *
     * @param powers the diagonal of P, {@code [column of A][lane]}
     */
    public void solve(float[] powers, ComplexBatch z, ComplexBatch x) {
        if (z.count() * parts != size || 2 * z.stride() != parts * sides * LANES || x.re().length != z.re().length) {
            throw new IllegalArgumentException("The solver was not made for " + z + " and " + x);
        }
        for (int part = 0; part < parts; part++) {
            System.arraycopy(powers, 0, realPowers, part * realPowers.length / parts, realPowers.length / parts);
        }
        for (int row = 0; row < size; row++) {
            Kernels.REAL.gramRow(transposed, size + TILE, row, realPowers, system, diagonal(row), size - row);
        }
        for (int row = 0; row < z.count(); row++) {
            System.arraycopy(z.re(), z.offset(row), system, side(row, 0), z.stride());
            System.arraycopy(z.im(), z.offset(row), system, side(row, 1), z.stride());
        }
        eliminate();
        for (int row = 0; row < x.count(); row++) {
            Kernels.REAL.scale(
                    system, side(row, 0), reciprocals, parts * row * LANES, x.re(), x.offset(row), x.stride());
            Kernels.REAL.scale(
                    system,
                    side(row, 1),
                    reciprocals,
                    (parts * row + parts - 1) * LANES,
                    x.im(),
                    x.offset(row),
                    x.stride());
        }
    }

    /** Leaves each unknown, times its pivot, in the place of its right-hand side. */
    private void eliminate() {
        for (int row = 0; row < size; row++) {
            int at = diagonal(row);
            System.arraycopy(system, at, reciprocals, row * LANES, LANES);
            Kernels.REAL.eliminate(
                    system, at, size - row + sides, row * LANES, rowStep, reciprocals, 0, row, row * LANES, rowStep);
            Kernels.REAL.pivot(system, at, LOADING, reciprocals, row * LANES);
        }
        for (int row = size - 2; row >= 0; row--) {
            int at = row * rowStep + size * LANES;
            Kernels.REAL.eliminate(
                    system,
                    at,
                    sides,
                    diagonal(row) + LANES,
                    LANES,
                    reciprocals,
                    row + 1,
                    size - 1 - row,
                    at + rowStep,
                    rowStep);
        }
    }

    private int diagonal(int row) {
        return row * (rowStep + LANES);
    }

    /** Where the real (0) or the imaginary (1) parts of a row of z lie. */
    private int side(int row, int part) {
        return parts * row * rowStep + size * LANES + part * (parts == 1 ? sides / 2 * LANES : rowStep);
    }
}
