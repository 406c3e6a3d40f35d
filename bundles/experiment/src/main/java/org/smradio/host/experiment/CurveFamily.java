package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Words;

/**
 * One entry of {@code curves} with one of its receivers, over all values of the sweep. It becomes one curve if the
 * sweep is the x axis, and otherwise one curve for each value.
 *
 * @param entry its position in {@code curves}, from 1
 * @param listed whether the entry lists several receivers
 * @param sweep empty if nothing of this family is swept; it then has one step
 */
record CurveFamily(int entry, Optional<String> label, boolean listed, Optional<Sweep> sweep, List<Step> steps) {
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
