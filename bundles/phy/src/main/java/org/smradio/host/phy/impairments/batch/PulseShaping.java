package org.smradio.host.phy.impairments.batch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Rows;

/** Gives each value a pulse that ends before the next begins. */
final class PulseShaping implements Shaping {
    private final int length;
    private final float[] pulse;

    /** A squared sine over the first {@code width} of a use's {@code period} samples. With 1 and 1 it only copies. */
    PulseShaping(int length, int period, int width) {
        this.length = length;
        double[] shape = IntStream.range(0, width)
                .mapToDouble(i -> StrictMath.pow(StrictMath.sin(Math.PI * (i + 0.5) / width), 2))
                .toArray();
        double norm = Math.sqrt(Arrays.stream(shape).map(value -> value * value).sum());
        pulse = new float[period];
        for (int i = 0; i < width; i++) {
            pulse[i] = (float) (shape[i] / norm);
        }
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public int fineLength() {
        return length * pulse.length;
    }

    @Override
    public void up(ComplexBatch values, int first, ComplexBatch fine) {
        for (int n = 0; n < fine.count(); n++) {
            Rows.scale(
                    values,
                    values.offset(first + n / pulse.length),
                    pulse[n % pulse.length],
                    0,
                    fine,
                    fine.offset(n),
                    fine.stride());
        }
    }

    @Override
    public void down(ComplexBatch fine, ComplexBatch values, int first) {
        for (int use = 0; use < length; use++) {
            int start = use * pulse.length;
            int to = values.offset(first + use);
            Rows.scale(fine, fine.offset(start), pulse[0], 0, values, to, fine.stride());
            for (int i = 1; i < pulse.length; i++) {
                Rows.addScaled(fine, fine.offset(start + i), pulse[i], 0, values, to, fine.stride());
            }
        }
    }
}
