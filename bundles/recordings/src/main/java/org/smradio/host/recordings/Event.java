package org.smradio.host.recordings;

/** What a recording notes at one of its samples. */
sealed interface Event {
    /**
     * Samples were lost just before {@code sample}.
     *
     * @param missing how many are known to be
     * @param unknown whether there may be more
     * @param globalIndex the sample's index with all known losses counted
     */
    record Gap(long sample, long missing, boolean unknown, long globalIndex) implements Event {}

    record Mark(long sample, String label, String comment) implements Event {}
}
