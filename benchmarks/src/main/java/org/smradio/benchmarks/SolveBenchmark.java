package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_CDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;

/** Zero forcing for one subcarrier in single precision: Gram matrix, matched filter, Cholesky factor and solve. */
public class SolveBenchmark extends KernelBenchmark {
    @Param({"4x2", "12x8"})
    public String shape;

    private final float[] noLoading = new float[LANES];
    private ComplexBatch channel;
    private ComplexBatch received;
    private ComplexBatch estimate;
    private Cholesky cholesky;
    private CMatrixRMaj h;
    private CMatrixRMaj y;
    private CMatrixRMaj gram;
    private CMatrixRMaj matched;
    private CMatrixRMaj x;
    private LinearSolverDense<CMatrixRMaj> solver;

    @Setup
    public void prepare() {
        String[] sizes = shape.split("x", -1);
        int rx = Integer.parseInt(sizes[0]);
        int tx = Integer.parseInt(sizes[1]);
        channel = gaussian(1, rx, tx);
        received = gaussian(1, rx, 1);
        estimate = new ComplexBatch(1, tx);
        cholesky = new Cholesky(tx);
        h = new CMatrixRMaj(rx, tx, true, interleaved(rx * tx));
        y = new CMatrixRMaj(rx, 1, true, interleaved(rx));
        gram = new CMatrixRMaj(tx, tx);
        matched = new CMatrixRMaj(tx, 1);
        x = new CMatrixRMaj(tx, 1);
        solver = LinearSolverFactory_CDRM.chol(tx);
    }

    @Benchmark
    @OperationsPerInvocation(LANES)
    public void smradio() {
        Matrices.gram(channel, 0, cholesky.matrix(), 0);
        Matrices.multiplyAdjoint(channel, 0, received, 0, estimate, 0);
        cholesky.factor(noLoading);
        cholesky.solve(estimate, 0);
    }

    @Benchmark
    public void library() {
        CommonOps_CDRM.multTransA(h, h, gram);
        CommonOps_CDRM.multTransA(h, y, matched);
        if (!solver.setA(gram)) {
            throw new IllegalStateException("The Gram matrix is singular");
        }
        solver.solve(matched, x);
    }
}
