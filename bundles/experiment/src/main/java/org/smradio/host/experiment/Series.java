package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Words;

/**
 * One entry of {@code curves} with one of its receivers, over all values of the sweep.
 *
 * @param entry its position in {@code curves}, from 1
 * @param listed whether the entry lists several receivers
 * @param sweep empty if nothing of this series is swept; it then has one step
 */
record Series(int entry, Optional<String> label, boolean listed, Optional<Sweep> sweep, List<Step> steps) {
    /** The series at one value of the sweep. */
    record Step(Optional<Value> swept, Variant variant) {}

    Variant first() {
        return steps.get(0).variant();
    }

    /** How messages name the entry. It follows "curve". */
    String mention() {
        return label.map(Words::quote).orElse(Integer.toString(entry));
    }
}
