package org.smradio.plugins.zpsc;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;

/**
 * PIC-R-SIC, Algorithm 1. A use's rows of the Cholesky factor Lᴴ are free of all earlier uses, which is the projection
 * (20); the later uses are decided, and subtracted.
 */
final class SuccessiveSubsystems extends Subsystems {
    SuccessiveSubsystems(Link link, int frame) {
        super(link, frame);
    }

    @Override
    void isolate(int use, ComplexBatch decided) {
        band.cancelLater(use, decided, first);
        band.ownBlock(use, channel);
        received.copyFrom(band.whitened(), use, first + use, 1);
    }

    @Override
    boolean needsDecisions() {
        return true;
    }
}
