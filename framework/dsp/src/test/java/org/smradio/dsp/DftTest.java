package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;

@Tag("kernels")
class DftTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 25, 36, 60, 61, 64, 67, 77, 96, 128, 134, 300, 512})
    void bothDirectionsEqualJTransformsInPlaceOrNot(int size) {
        ComplexBatch in = Fixtures.random(new Random(size), size, size < 50 ? 3 : 1, 1);
        ComplexBatch out = in.newLike();

        Dft.forward(in).apply(in, out);

        for (int first = 0; first < in.stride(); first++) {
            double[] expected = new double[2 * size];
            for (int n = 0; n < size; n++) {
                expected[2 * n] = in.re()[in.offset(n) + first] / Math.sqrt(size);
                expected[2 * n + 1] = in.im()[in.offset(n) + first] / Math.sqrt(size);
            }
            new DoubleFFT_1D(size).complexForward(expected);
            for (int k = 0; k < size; k++) {
                int at = out.offset(k) + first;
                assertThat(Math.hypot(out.re()[at] - expected[2 * k], out.im()[at] - expected[2 * k + 1]))
                        .isLessThan(3e-6);
            }
        }

        Dft.inverse(in).apply(out, out);

        assertThat(out.re()).containsExactly(in.re(), within(4e-6f));
        assertThat(out.im()).containsExactly(in.im(), within(4e-6f));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 60, 67})
    void aPartOfALongerBatchIsTransformedLikeItsCopy(int size) {
        ComplexBatch longer = Fixtures.random(new Random(size), size + 5, 2, 1);
        ComplexBatch copy = new ComplexBatch(size, 2);
        ComplexBatch out = copy.newLike();
        copy.copyFrom(longer, 3, 0, size);
        Dft.forward(copy).apply(copy, copy);
        Dft.forward(out).apply(longer, 3, out);
        assertThat(out.re()).containsExactly(copy.re());
        assertThat(out.im()).containsExactly(copy.im());
    }
}
