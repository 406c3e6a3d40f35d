package org.smradio.host.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Words;

/**
 * One entry of {@code curves} with one of its receivers, over all values of the sweep's main key. It becomes one curve if
 * that key is the x axis, and otherwise one curve for each value.
 *
 * @param entry its position in {@code curves}, from 1
 * @param listed whether the entry lists several receivers
 * @param grid its values of the other swept keys
 * @param sweep the main key; empty if this family does not depend on it, and then has one step
 */
record CurveFamily(
        int entry,
        Optional<String> label,
        boolean listed,
        Map<String, Value> grid,
        Optional<Sweep> sweep,
        List<Step> steps) {
    /** The link at one value of the sweep. */
    record Step(Optional<Value> swept, LinkSpec spec) {}

    LinkSpec first() {
        return steps.get(0).spec();
    }

    /** How messages name the entry. It follows "curve". */
    String mention() {
        return label.map(Words::quote).orElse(Integer.toString(entry));
    }
}
