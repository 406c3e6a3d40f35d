package org.smradio.host.papers.claims;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A run's answer to a claim.
 *
 * @param measured with its unit and uncertainty: "7.62 ± 0.21 dB"
 */
public record Finding(String measured, Verdict verdict) {
    /** Of a claim that holds only if all its parts do. */
    public static Finding all(List<Finding> parts) {
        return new Finding(
                parts.stream().map(Finding::measured).collect(Collectors.joining("; ")),
                parts.stream().map(Finding::verdict).reduce(Verdict.HOLDS, Verdict::and));
    }

    /** Says what was measured. */
    public Finding named(String name) {
        return new Finding(name + ": " + measured, verdict);
    }
}
