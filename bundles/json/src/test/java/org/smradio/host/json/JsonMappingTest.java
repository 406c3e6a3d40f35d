package org.smradio.host.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.smradio.api.Value;

class JsonMappingTest {
    record Sample(
            double snrDb, double ber, OptionalDouble delay, Optional<String> name, TimeUnit unit, List<Value> values) {}

    @Test
    void aRecordIsWrittenAlikeDirectlyAndThroughItsFields() {
        Sample sample = new Sample(
                4,
                Double.NaN,
                OptionalDouble.of(1e-7),
                Optional.empty(),
                TimeUnit.SECONDS,
                List.of(
                        new Value.Whole(Long.MAX_VALUE),
                        new Value.Reals(List.of(0.5, 7680000.0)),
                        new Value.Flag(true),
                        new Value.Fraction(2, 3),
                        new Value.Text("π \"2\"")));

        assertThat(new String(JsonMapping.document(sample), StandardCharsets.UTF_8))
                .isEqualTo("""
                {
                  "snr_db": 4,
                  "ber": null,
                  "delay": 1e-7,
                  "name": null,
                  "unit": "seconds",
                  "values": [ 9223372036854775807, [ 0.5, 7680000 ], true, "2/3", "π \\"2\\"" ]
                }
                """);
        assertThat(JsonMapping.document(JsonMapping.fieldsOf(sample))).isEqualTo(JsonMapping.document(sample));
    }
}
