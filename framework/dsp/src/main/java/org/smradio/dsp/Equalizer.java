package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.kernels.Kernels;

/**
 * Computes the linear estimate z = (HᴴH + λI)⁻¹·Hᴴy for each cell (a subcarrier or a flat channel use), followed by the
 * inverse DFT on a DFT-spread waveform. Any other view is treated as one dense matrix.
 *
 * <p>For MMSE λ = tx·N0, since each antenna carries 1/tx of the energy. The estimate is then divided by its bias 1 − λd,
 * where d is the mean diagonal entry of the inverse over a stream's antennas, and with DFT spreading also over all cells.
 * Removing the bias of each antenna separately would favour SM over LPSM.
 */
public final class Equalizer {
    /** What the filter minimises. */
    public enum Criterion {
        /** Zero forcing removes the interference. It has no diagonal loading and no bias. */
        ZF,
        /** MMSE minimises the sum of the interference and the noise. */
        MMSE
    }

    /** With a singular HᴴH, a smaller N0 is lost in the rounding of single precision. */
    static final float LEAST_NOISE_IF_SINGULAR = 1e-5f;

    static final float LEAST_BIAS = 1e-6f;

    private final Link link;
    private final int width;
    private final float loadingPerNoise;
    private final float leastNoise;
    private final boolean biasMatters;
    private final Optional<DenseForm> dense;
    private final Optional<Dft> despread;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch inverse;
    private final ComplexBatch solutions;
    private final float[] loading = new float[LANES];

    private final float[] diagonal;
    private final float[] inverseEnergies;

    /** {@code [cell, or 1 where spread][group of a stream's antennas][lane]}. */
    private final float[] diagonalSums;

    /** This and the next are made when soft output is first asked for. */
    private Demapper demapper;

    /** The inverse's diagonal block for each stream of a cell, or their means where the uses are spread. */
    private ComplexBatch streamBlocks;

    /** For a channel that several batches share: each cell's factor, and the blocks of each group of cells. */
    private Cholesky[] factors;

    private ComplexBatch[] sharedBlocks;

    /** Null unless a caller has asked for them. */
    private ComplexBatch keptInverses;

    /** Creates an equaliser for a link whose observation is a {@link LinearView}. */
    public Equalizer(Link link, Criterion criterion) {
        this.link = link;
        Alphabet alphabet = link.alphabet();
        width = alphabet.width();
        loadingPerNoise = criterion == Criterion.MMSE ? alphabet.antennas() : 0;
        leastNoise = link.rank() < alphabet.antennas() ? LEAST_NOISE_IF_SINGULAR : 0;
        biasMatters = criterion == Criterion.MMSE && !hasEqualEnergies(alphabet);
        dense = link.observation() instanceof CellView ? Optional.empty() : Optional.of(new DenseForm(link));
        int cells = dense.isPresent() ? 1 : link.uses();
        int size = link.uses() / cells * alphabet.antennas();
        cholesky = new Cholesky(size);
        inverseFactor = cholesky.matrix().newLike();
        inverse = cholesky.matrix().newLike();
        solutions = new ComplexBatch(cells, size);
        despread = link.observation() instanceof CirculantView ? Optional.of(Dft.inverse(solutions)) : Optional.empty();
        diagonal = new float[size * LANES];
        inverseEnergies = new float[size * LANES];
        diagonalSums = new float[(despread.isPresent() ? 1 : cells) * size / width * LANES];
    }

    /** Among vectors of equal energy, a positive gain does not change which is nearest. */
    static boolean hasEqualEnergies(Alphabet alphabet) {
        ComplexTable spatial = alphabet.spatial();
        ComplexTable points = alphabet.constellation().points();
        return IntStream.range(0, spatial.rows())
                        .allMatch(v -> Math.abs(spatial.energy(v) / spatial.energy(0) - 1) < 1e-6)
                && IntStream.range(0, points.columns())
                        .allMatch(p -> Math.abs(points.get(0, p).power() - 1) < 1e-6);
    }

    /**
     * Equalises one batch. The bias is removed only where it could change a decision.
     *
     * @return the entries {@code [use][tx]} in that order, valid until the next call
     */
    public ComplexBatch equalize(Observation observation) {
        if (observation instanceof CellView view) {
            return equalize(view.channel(), view.received(), view.noiseVariance(), null);
        }
        DenseForm form = dense.orElseThrow();
        form.load(observation);
        return equalize(form.channel(), form.received(), observation.noiseVariance(), null);
    }

    /**
     * Equalises a modified copy of a {@link CellView}'s channel and received values.
     *
     * @param filterEnergies output, or null: the energy of the filter's rows for each stream, {@code
     *     [use][stream][lane]}. Where the uses are spread it is summed over the cells, {@code [stream][lane]}
     */
    public ComplexBatch equalize(
            ComplexBatch channel, ComplexBatch received, float[] noiseVariance, float[] filterEnergies) {
        start(noiseVariance, filterEnergies);
        if (filterEnergies == null && fitsRegisters(channel, received)) {
            solveSmall(channel, received);
        } else {
            for (int cell = 0; cell < channel.count(); cell++) {
                solve(channel, received, cell);
                if (biasMatters || filterEnergies != null) {
                    cholesky.invertFactor(inverseFactor);
                    addDiagonal(cell);
                }
                if (filterEnergies != null) {
                    addFilterEnergies(cell, filterEnergies);
                }
            }
        }
        if (despread.isPresent()) {
            despread.get().apply(solutions, solutions);
        }
        if (biasMatters) {
            removeBias();
        }
        return solutions;
    }

    /** Equalises one batch, and computes its LLRs as a {@link Demapper} does. */
    public void weigh(Observation observation, LlrBatch llrs) {
        if (observation instanceof CellView view && demapsDirectly(view, link.alphabet())) {
            demapper().loadAlone(view.channel(), view.received(), view.noiseVariance());
            demapper.weigh(llrs);
        } else if (observation instanceof CellView view) {
            weigh(view.channel(), view.received(), view.noiseVariance(), null, llrs);
        } else {
            DenseForm form = dense.orElseThrow();
            form.load(observation);
            weigh(form.channel(), form.received(), observation.noiseVariance(), null, llrs);
        }
    }

    /** Computes the LLRs from the arguments of {@link #equalize(ComplexBatch, ComplexBatch, float[], float[])}. */
    public void weigh(
            ComplexBatch channel, ComplexBatch received, float[] noiseVariance, float[] filterEnergies, LlrBatch llrs) {
        start(noiseVariance, filterEnergies);
        demapper().setNoise(noiseVariance, loading);
        int shared = despread.isPresent() ? channel.count() : 1;
        for (int first = 0; first < channel.count(); first += shared) {
            solveGroup(channel, received, first, shared, filterEnergies);
            if (despread.isPresent()) {
                despread.get().apply(solutions, solutions);
            }
            demap(streamBlocks, first, shared);
        }
        demapper.weigh(llrs);
    }

    /** Returns a batch in which every later call that computes filter energies stores each cell's (HᴴH + λI)⁻¹. */
    public ComplexBatch keepInverses() {
        keptInverses = new ComplexBatch(solutions.count(), solutions.rows(), solutions.rows());
        return keptInverses;
    }

    /** Factors the channel of every cell, for the two methods below. Any other method undoes it. */
    void prepare(CellView view) {
        int cells = view.channel().count();
        int shared = despread.isPresent() ? cells : 1;
        start(view.noiseVariance(), null);
        demapper().setNoise(view.noiseVariance(), loading);
        if (factors == null) {
            factors = Stream.generate(() -> new Cholesky(solutions.rows()))
                    .limit(cells)
                    .toArray(Cholesky[]::new);
            sharedBlocks =
                    Stream.generate(streamBlocks::newLike).limit(cells / shared).toArray(ComplexBatch[]::new);
        }
        for (int cell = 0; cell < cells; cell++) {
            Matrices.gram(view.channel(), cell, factors[cell].matrix(), 0);
            factors[cell].factor(loading);
            factors[cell].invertFactor(inverseFactor);
            if (cell % shared == 0) {
                sharedBlocks[cell / shared].clear();
            }
            Matrices.addInverseBlocks(inverseFactor, 1f / shared, sharedBlocks[cell / shared]);
            if (biasMatters) {
                addDiagonal(cell);
            }
        }
    }

    /** As {@link #equalize(Observation)}, on the prepared channel. */
    ComplexBatch equalizePrepared(CellView view) {
        solvePrepared(view);
        if (biasMatters) {
            removeBias();
        }
        return solutions;
    }

    /** As {@link #weigh(Observation, LlrBatch)}, on the prepared channel. */
    void weighPrepared(CellView view, LlrBatch llrs) {
        solvePrepared(view);
        for (int group = 0; group < sharedBlocks.length; group++) {
            demap(sharedBlocks[group], group, factors.length / sharedBlocks.length);
        }
        demapper.weigh(llrs);
    }

    /** Whether the LLRs of this observation need no equaliser: those of a single stream in independent uses. */
    static boolean demapsDirectly(Observation observation, Alphabet alphabet) {
        return observation instanceof PerUseView && alphabet.streams() == 1;
    }

    private void solvePrepared(CellView view) {
        for (int cell = 0; cell < factors.length; cell++) {
            Matrices.multiplyAdjoint(view.channel(), cell, view.received(), cell, solutions, cell);
            factors[cell].solve(solutions, cell);
        }
        if (despread.isPresent()) {
            despread.get().apply(solutions, solutions);
        }
    }

    /** Hands the demapper the uses from {@code first} on that share these blocks of the inverse. */
    private void demap(ComplexBatch blocks, int first, int uses) {
        for (int block = 0; block < blocks.count(); block++) {
            demapper.load(blocks, blocks.offset(block), solutions, first * blocks.count() + block, uses);
        }
    }

    /** The demapper, which holds the slots of the last batch whose LLRs were computed. */
    public Demapper demapper() {
        if (demapper == null) {
            demapper = new Demapper(link);
            streamBlocks = new ComplexBatch(solutions.rows() / width, width, width);
        }
        return demapper;
    }

    private void start(float[] noiseVariance, float[] filterEnergies) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = loadingPerNoise * Math.max(noiseVariance[lane], leastNoise);
        }
        Arrays.fill(diagonalSums, 0);
        if (filterEnergies != null) {
            Arrays.fill(filterEnergies, 0);
        }
    }

    /** Solves cells that share their {@link #streamBlocks}, and writes those. */
    private void solveGroup(ComplexBatch channel, ComplexBatch received, int first, int count, float[] filterEnergies) {
        if (filterEnergies == null && fitsRegisters(channel, received)) {
            solveSmall(channel, received, first, count, 1f / count);
            for (int row = 0; row < inverse.rows(); row++) {
                int from = inverse.offset(0, row, row - row % width);
                Rows.scale(inverse, from, 1, 0, streamBlocks, row * width * LANES, width * LANES);
            }
            return;
        }
        streamBlocks.clear();
        for (int cell = first; cell < first + count; cell++) {
            solve(channel, received, cell);
            cholesky.invertFactor(inverseFactor);
            Matrices.addInverseBlocks(inverseFactor, 1f / count, streamBlocks);
            if (filterEnergies != null) {
                addFilterEnergies(cell, filterEnergies);
            }
        }
    }

    /** Two or four antennas leave so little arithmetic for each cell that the general steps mostly wait for each other. */
    private boolean fitsRegisters(ComplexBatch channel, ComplexBatch received) {
        return (solutions.rows() == 2 || solutions.rows() == 4)
                && channel.columns() == solutions.rows()
                && received.stride() == channel.rows() * LANES;
    }

    private void solveSmall(ComplexBatch channel, ComplexBatch received) {
        int shared = despread.isPresent() || !biasMatters ? channel.count() : 1;
        for (int first = 0; first < channel.count(); first += shared) {
            solveSmall(channel, received, first, shared, biasMatters ? 1 : 0);
            for (int row = 0; row < inverse.rows(); row++) {
                System.arraycopy(inverse.re(), inverse.offset(0, row, row), diagonal, row * LANES, LANES);
            }
            addByStream(diagonal, first, diagonalSums);
        }
    }

    /** Solves some cells, and writes the sum of their inverses, times a scale, to the lower triangle of {@link #inverse}. */
    private void solveSmall(ComplexBatch channel, ComplexBatch received, int first, int count, float scale) {
        inverse.clear();
        if (solutions.rows() == 2) {
            Kernels.CHOLESKY.solveTwoColumns(
                    channel, received, first, first + count, loading, solutions, scale, inverse);
            return;
        }
        for (int cell = first; cell < first + count; cell++) {
            Matrices.normalEquations(channel, received, cell, cholesky.matrix(), 0, solutions, cell);
            Kernels.CHOLESKY.solveFour(cholesky.matrix(), loading, solutions, solutions.offset(cell), scale, inverse);
        }
    }

    private void solve(ComplexBatch channel, ComplexBatch received, int cell) {
        Matrices.normalEquations(channel, received, cell, cholesky.matrix(), 0, solutions, cell);
        cholesky.factor(loading);
        cholesky.solve(solutions, cell);
    }

    /** With A = HᴴH + λI the filter is F = A⁻¹Hᴴ, and F·Fᴴ = A⁻¹ − λA⁻². */
    private void addFilterEnergies(int cell, float[] filterEnergies) {
        Matrices.columnEnergies(inverseFactor, 0, diagonal, 0);
        Matrices.gram(inverseFactor, 0, inverse, 0);
        Matrices.mirror(inverse, 0);
        if (keptInverses != null) {
            keptInverses.copyFrom(inverse, 0, cell, 1);
        }
        Matrices.columnEnergies(inverse, 0, inverseEnergies, 0);
        for (int at = 0; at < diagonal.length; at += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                inverseEnergies[at + lane] = diagonal[at + lane] - loading[lane] * inverseEnergies[at + lane];
            }
        }
        addByStream(inverseEnergies, cell, filterEnergies);
    }

    /** The inverse's diagonal is the energies of the columns of L⁻¹. */
    private void addDiagonal(int cell) {
        int size = solutions.rows();
        int to = despread.isPresent() ? 0 : cell * diagonal.length / width;
        for (int first = 0; first < size; first += width, to += LANES) {
            for (int column = first; column < first + width; column++) {
                Kernels.MATRIX.addPower(
                        inverseFactor, column * (size + 1) * LANES, size * LANES, size - column, diagonalSums, to);
            }
        }
    }

    private void addByStream(float[] byAntenna, int cell, float[] sums) {
        int first = despread.isPresent() ? 0 : cell * byAntenna.length / width;
        for (int antenna = 0; antenna < width; antenna++) {
            Kernels.SOFT.add(byAntenna, antenna * LANES, width * LANES, sums, first, LANES, solutions.rows() / width);
        }
    }

    private void removeBias() {
        int averaged = width * (despread.isPresent() ? solutions.count() : 1);
        Kernels.LANE.removeBias(solutions, width, diagonalSums, loading, 1f / averaged, LEAST_BIAS);
    }
}
