package org.smradio.host.papers.claims;

/** Whether a run supports a claim, from best to worst. */
public enum Verdict {
    HOLDS("holds"),
    TOO_SHORT("too short to judge"),
    DOES_NOT_HOLD("does not hold");

    private final String text;

    Verdict(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    /** The verdict on two claims together: the worse one. */
    public Verdict and(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
