package org.smradio.plugins.channels;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What each axis of a measured channel's array means. Axes with the same meaning are merged in C order, and a meaning
 * without an axis has the size 1.
 */
record Axes(List<Axis> meanings, List<Integer> sizes) {
    /** The four indices of a gain. */
    enum Axis {
        SNAPSHOT,
        RX,
        TX,
        SUBCARRIER
    }

    int size(Axis meaning) {
        int size = 1;
        for (int axis = 0; axis < sizes.size(); axis++) {
            size *= meanings.get(axis) == meaning ? sizes.get(axis) : 1;
        }
        return size;
    }

    /** The index along a meaning of the value at a position in C order. */
    int index(Axis meaning, int position) {
        int index = 0;
        int weight = 1;
        int stride = 1;
        for (int axis = sizes.size() - 1; axis >= 0; axis--) {
            int size = sizes.get(axis);
            if (meanings.get(axis) == meaning) {
                index += position / stride % size * weight;
                weight *= size;
            }
            stride *= size;
        }
        return index;
    }

    /** As a user types them. */
    String names() {
        return meanings.stream()
                .map(meaning -> meaning.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** Such as "rx 4, tx 2, 64 subcarriers and 100 snapshots". */
    String summary() {
        return "rx " + size(Axis.RX) + ", tx " + size(Axis.TX) + ", "
                + Quantities.count(size(Axis.SUBCARRIER), "subcarrier") + " and "
                + Quantities.count(size(Axis.SNAPSHOT), "snapshot");
    }
}
