package org.smradio.host.phy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;

class ChecksTest {
    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void oneBadValueAmongZerosIsFoundInEitherPartAtEveryPlace(float bad) {
        ComplexBatch batch = new ComplexBatch(3, 1);
        for (float[] part : List.of(batch.re(), batch.im())) {
            for (int at = 0; at < part.length; at++) {
                part[at] = bad;
                assertThat(Checks.isFinite(batch)).isFalse();
                part[at] = 0;
            }
        }
        assertThat(Checks.isFinite(batch)).isTrue();
    }
}
