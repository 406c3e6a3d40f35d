package org.smradio.plugins.codes;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.smradio.plugins.codes.LdpcKernels.ROUNDER;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

/** The power of two goes through a float's exponent, and a short series does the rest. */
final class ExpVectorKernels implements ExpKernels {
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int STEP = FLOATS.length();

    private static final int MANTISSA_BITS = 23;
    private static final float LN_2 = (float) Math.log(2);

    @Override
    public void expOfNegative(float[] values, int count) {
        for (int i = 0; i < count; i += STEP) {
            FloatVector x = FloatVector.fromArray(FLOATS, values, i);
            FloatVector octaves = x.mul(-1 / LN_2).add(ROUNDER);
            FloatVector r = octaves.sub(ROUNDER).mul(-LN_2).sub(x);
            FloatVector series = r.mul(1f / 720).add(1f / 120).mul(r).add(1f / 24);
            series = series.mul(r).add(1f / 6).mul(r).add(0.5f);
            series = series.mul(r).add(1f).mul(r).add(1f);
            series.reinterpretAsInts()
                    .add(octaves.reinterpretAsInts().lanewise(LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
    }

    /** ln m = 2·artanh((m − 1)/(m + 1)), with m between √½ and √2. */
    @Override
    public void log(float[] values, int count) {
        IntVector least = IntVector.broadcast(INTS, Float.floatToRawIntBits(0.70710677f));
        IntVector rounder = IntVector.broadcast(INTS, Float.floatToRawIntBits(ROUNDER));
        for (int i = 0; i < count; i += STEP) {
            IntVector bits = FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts();
            IntVector octaves = bits.sub(least).lanewise(ASHR, MANTISSA_BITS);
            FloatVector m = bits.sub(octaves.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector square = s.mul(s);
            FloatVector series = square.mul(2f / 7).add(2f / 5).mul(square).add(2f / 3);
            FloatVector whole = octaves.add(rounder).reinterpretAsFloats().sub(ROUNDER);
            series.mul(square).add(2f).fma(s, whole.mul(LN_2)).intoArray(values, i);
        }
    }
}
