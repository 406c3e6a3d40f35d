package org.smradio.launcher.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.host.experiment.Point;

/** One entry of a file in {@code reference/vectors}. */
record ReferenceVector(Map<String, Object> entry) {
    @SuppressWarnings("unchecked")
    static List<ReferenceVector> read(String name) throws IOException {
        return JSON
                .std
                .listFrom(Links.REFERENCE.resolve("vectors/" + name + ".json").toFile())
                .stream()
                .map(entry -> new ReferenceVector((Map<String, Object>) entry))
                .toList();
    }

    /** The bits that each receiver decides, by the receiver as an experiment file has it. */
    Map<String, String> decisions() throws IOException {
        Map<String, String> decisions = new LinkedHashMap<>();
        for (Object each : (List<?>) entry.get("decided")) {
            Map<?, ?> decided = (Map<?, ?>) each;
            decisions.put(JSON.std.asString(decided.get("receiver")), (String) decided.get("bits"));
        }
        return decisions;
    }

    Point point(String receiver) throws IOException {
        return Links.point(
                JSON.std.asString(entry.get("link")), "snr_db=" + entry.get("snr_db"), "receiver=" + receiver);
    }

    String bits() {
        return (String) entry.get("bits");
    }

    /** An entry of {@code sent}, {@code channel} or {@code received}. */
    Complex at(String array, int... indices) {
        List<?> level = (List<?>) entry.get(array);
        for (int index : indices) {
            level = (List<?>) level.get(index);
        }
        return new Complex(((Number) level.get(0)).doubleValue(), ((Number) level.get(1)).doubleValue());
    }

    /** Copies {@code [row][index]} or {@code [row][column][index]} into every lane of a batch. */
    void copy(String array, ComplexBatch batch) {
        for (int index = 0; index < batch.count(); index++) {
            for (int row = 0; row < batch.rows(); row++) {
                for (int column = 0; column < batch.columns(); column++) {
                    Complex value = array.equals("channel") ? at(array, row, column, index) : at(array, row, index);
                    for (int lane = 0; lane < LANES; lane++) {
                        batch.set(batch.offset(index, row, column) + lane, value.re(), value.im());
                    }
                }
            }
        }
    }

    /** Asserts that every lane of a batch is {@code sent}, which the files give to about six digits. */
    void assertSent(ComplexBatch actual) {
        ComplexBatch expected = actual.newLike();
        copy("sent", expected);
        assertThat(actual.re()).containsExactly(expected.re(), within(2e-5f));
        assertThat(actual.im()).containsExactly(expected.im(), within(2e-5f));
    }

    /** The same labels in every lane. */
    static LabelBatch labels(Link link, String bits) {
        LabelBatch labels = link.newLabels();
        int width = link.alphabet().bitsPerStream();
        Arrays.setAll(labels.labels(), at -> Integer.parseInt(bits, at / LANES * width, (at / LANES + 1) * width, 2));
        return labels;
    }
}
