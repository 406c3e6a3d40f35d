package org.smradio.plugins.channels;

import java.util.List;
import org.smradio.api.stage.Probe;

/** The frequencies at which a link needs the channel. */
final class LinkBand {
    /** Lets a link of exactly the measured width fit, also if it was typed with the 9 digits of a message. */
    static final double SLACK = 1 + 1e-8;

    private final double[] ascendingHz;

    LinkBand(List<Probe> probes) {
        ascendingHz = probes.stream()
                .mapToDouble(probe -> ((Probe.Tone) probe).hz())
                .distinct()
                .sorted()
                .toArray();
    }

    int subcarriers() {
        return ascendingHz.length;
    }

    /** From the first subcarrier to the last. */
    double widthHz() {
        return ascendingHz[ascendingHz.length - 1] - ascendingHz[0];
    }

    double centreHz() {
        return ascendingHz[0] + widthHz() / 2;
    }

    /** How many of the link's subcarriers lie within a width of its first. */
    int subcarriersWithin(double widthHz) {
        int count = 1;
        while (count < ascendingHz.length && ascendingHz[count] - ascendingHz[0] <= widthHz * SLACK) {
            count++;
        }
        return count;
    }
}
