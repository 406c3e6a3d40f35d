package org.smradio.host.reports.plot;

import java.awt.Graphics2D;
import org.smradio.host.reports.figure.Label;

/** The drawing surface of one file format. Text is drawn separately, so that a format can keep it as text. */
interface Canvas {
    /** Which point of the baseline is given. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** The middle of a line that reads from bottom to top. */
        MIDDLE_UPWARD
    }

    Graphics2D graphics();

    /** In black. */
    void write(Label label, double size, double x, double baseline, Anchor anchor);
}
