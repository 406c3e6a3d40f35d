package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

/** The inner loops run over the codewords, of which there are many, and not over their few entries. */
final class CodewordVectorKernels implements CodewordKernels {
    private static final VectorShape SHAPE = VectorShape.forBitSize(Simd.bits());
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final int STEP = FLOATS.length();

    /** From a vector of lanes to the next, which shares its weights; 0 where one holds them all. */
    private static final int NEXT = STEP % LANES;

    @Override
    public void accumulate(
            float[] weights,
            int weightsAt,
            float[] terms,
            int termsAt,
            int codewords,
            float[] baseCosts,
            float[] costs,
            int costsAt) {
        float[] before = baseCosts == null ? costs : baseCosts;
        int beforeAt = baseCosts == null ? costsAt : 0;
        int beforeStep = baseCosts == null ? LANES : 0;
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            int own = termsAt + lane;
            FloatVector energy = FloatVector.fromArray(FLOATS, terms, own);
            FloatVector re = FloatVector.fromArray(FLOATS, terms, own + LANES);
            FloatVector im = FloatVector.fromArray(FLOATS, terms, own + 2 * LANES);
            FloatVector energy2 = FloatVector.fromArray(FLOATS, terms, own + NEXT);
            FloatVector re2 = FloatVector.fromArray(FLOATS, terms, own + LANES + NEXT);
            FloatVector im2 = FloatVector.fromArray(FLOATS, terms, own + 2 * LANES + NEXT);
            for (int codeword = 0, from = beforeAt + lane; codeword < codewords; codeword++, from += beforeStep) {
                int at = weightsAt + 3 * codeword;
                int to = costsAt + codeword * LANES + lane;
                FloatVector power = FloatVector.broadcast(FLOATS, weights[at]);
                FloatVector entryRe = FloatVector.broadcast(FLOATS, weights[at + 1]);
                FloatVector entryIm = FloatVector.broadcast(FLOATS, weights[at + 2]);
                FloatVector cost = energy.fma(power, FloatVector.fromArray(FLOATS, before, from));
                FloatVector cost2 = energy2.fma(power, FloatVector.fromArray(FLOATS, before, from + NEXT));
                im.fma(entryIm, re.fma(entryRe, cost)).intoArray(costs, to);
                if (NEXT > 0) {
                    im2.fma(entryIm, re2.fma(entryRe, cost2)).intoArray(costs, to + NEXT);
                }
            }
        }
    }

    @Override
    public void keepLeast(float[] costs, int codewords, int firstLabel, float[] bestCosts, int[] bestLabels) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector best = FloatVector.fromArray(FLOATS, bestCosts, lane);
            // Labels ride in float vectors as raw bits.
            FloatVector winner = IntVector.fromArray(INTS, bestLabels, lane).reinterpretAsFloats();
            for (int codeword = 0; codeword < codewords; codeword++) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, codeword * LANES + lane);
                VectorMask<Float> better = cost.lt(best);
                best = best.blend(cost, better);
                winner = winner.blend(
                        FloatVector.broadcast(FLOATS, Float.intBitsToFloat(firstLabel + codeword)), better);
            }
            best.intoArray(bestCosts, lane);
            winner.reinterpretAsInts().intoArray(bestLabels, lane);
        }
    }
}
