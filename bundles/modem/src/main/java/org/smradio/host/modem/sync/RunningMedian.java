package org.smradio.host.modem.sync;

/** The median of the latest values of a sequence. Of two middle values it gives the upper, as {@link Statistics#median} does. */
final class RunningMedian {
    private final double[] latest;
    private final double[] sorted;
    private int added;

    RunningMedian(int window) {
        latest = new double[window];
        sorted = new double[window];
    }

    void clear() {
        added = 0;
    }

    /** The new value takes the place of the oldest, and moves from there to its own. */
    void add(double value) {
        int slot = added % latest.length;
        int at = added < latest.length ? added : 0;
        while (added >= latest.length && Double.compare(sorted[at], latest[slot]) != 0) {
            at++;
        }
        latest[slot] = value;
        added++;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        for (int last = size() - 1; at < last && sorted[at + 1] < value; at++) {
            sorted[at] = sorted[at + 1];
        }
        sorted[at] = value;
    }

    double median() {
        return sorted[size() / 2];
    }

    private int size() {
        return Math.min(added, latest.length);
    }
}
