package org.smradio.api.view;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;

/**
 * An observation that is linear in the constellation's points once the spatial bits are decided: y = G·s + n for each
 * group of neighbouring uses. A scheme with a view of its own implements it to get a constellation on the dashboard.
 * It is never called on the signal path, so it may allocate.
 */
public interface PointView extends Observation {
    /** The number of uses in a group, which must divide the number in a lane. */
    int usesPerGroup();

    /** y, {@code [row][1]}, of the group that starts at a use. */
    ComplexTable groupReceived(int firstUse, int lane);

    /** G, {@code [row][use of the group·streams + stream]}, for the spatial bits of these labels. */
    ComplexTable groupChannel(Alphabet alphabet, LabelBatch decided, int firstUse, int lane);
}
