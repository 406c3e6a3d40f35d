package org.smradio.host.papers.claims;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** Judges each of several curves in the same way, and puts its name before what was measured. */
    public static ClaimResult each(Function<String, ClaimResult> judge, String... names) {
        return all(Stream.of(names).map(name -> judge.apply(name).named(name)).toList());
    }

    /** With the name of what was measured in front. */
    public ClaimResult named(String name) {
        return new ClaimResult(name + ": " + measured, verdict);
    }
}
