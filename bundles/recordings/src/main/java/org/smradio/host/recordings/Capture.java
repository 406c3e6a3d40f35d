package org.smradio.host.recordings;

/**
 * A place in a dataset where the samples do not simply go on.
 *
 * @param start the index in the file of the sample that follows
 * @param headerBytes to skip before it
 * @param gap samples lost before it: 0, a count, or {@code Samples.UNKNOWN_GAP}
 */
record Capture(long start, long headerBytes, long gap) {}
