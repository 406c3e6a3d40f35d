package org.smradio.host.papers.claims;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What a run measured for a claim, and the verdict.
 *
 * @param measured with its unit and uncertainty: "7.62 ± 0.21 dB"
 */
public record ClaimResult(String measured, Verdict verdict) {
    /** Of a claim that holds only if all its parts do. */
    public static ClaimResult all(List<ClaimResult> parts) {
        return new ClaimResult(
                parts.stream().map(ClaimResult::measured).collect(Collectors.joining("; ")),
                parts.stream().map(ClaimResult::verdict).reduce(Verdict.HOLDS, Verdict::and));
    }

    /** With the name of what was measured in front. */
    public ClaimResult named(String name) {
        return new ClaimResult(name + ": " + measured, verdict);
    }
}
