package org.smradio.api;

/**
 * Whether a plugin works on a link, and if not, why.
 *
 * @param reason follows the plugin's name in a sentence, with the user's own values and no full stop: "needs rx ≥ tx,
 *     but rx is 2 and tx is 4"
 * @param fix whole sentences: "Set rx to 4 or more."
 * @param key the key to whose line the message points: one of the plugin's parameters, a key such as {@code tx}, or empty
 *     for the line that names the plugin
 */
public record Support(Verdict verdict, String reason, String fix, String key) {
    private static final Support YES = new Support(Verdict.FINE, "", "", "");

    /** The possible verdicts, from best to worst. */
    public enum Verdict {
        FINE,
        /** The link runs with a warning, for example of an error floor. */
        DOUBTFUL,
        IMPOSSIBLE
    }

    public static Support yes() {
        return YES;
    }

    public static Support doubtful(String reason, String fix) {
        return new Support(Verdict.DOUBTFUL, reason, fix, "");
    }

    public static Support no(String reason, String fix) {
        return new Support(Verdict.IMPOSSIBLE, reason, fix, "");
    }

    /** The same verdict, pointing to the line of {@code blamedKey}. */
    public Support about(String blamedKey) {
        return new Support(verdict, reason, fix, blamedKey);
    }

    /** The worse of two verdicts; this one if they are equally bad. */
    public Support and(Support other) {
        return other.verdict.compareTo(verdict) > 0 ? other : this;
    }
}
