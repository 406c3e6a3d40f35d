package org.smradio.host.modem.sync;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * The least-squares responses of a frame's pilots, in one version of the air format. In version 1, a round of pilots
 * that sounds all ports counts as one. Each antenna is scaled to a noise variance of 1.
 */
final class PilotSpectra {
    private static final int MOST_PILOTS = 64;
    private static final int LEAST_PILOTS = 3;
    private static final int MOST_VALUES = 1 << 18;

    private final PayloadLayout layout;
    private final SlotShape slot;
    private final int rx;
    private final int rows;
    private final Samples factors;
    private final Samples bodies;
    private final RowDft dft;

    /** {@code [pilot][(port·rx + antenna)·tones + tone]}. */
    private final Samples values;

    private final double[] places;
    private final boolean[] usable;

    PilotSpectra(AirFormat format, PayloadLayout layout) {
        this.layout = layout;
        slot = layout.pilotSlot();
        rx = format.rx();
        rows = format.ports().count() * rx;
        factors = dechirp(slot);
        int fitting = Math.max(LEAST_PILOTS, Math.min(MOST_PILOTS, MOST_VALUES / (rows * slot.tones())));
        places = new double[Math.min(fitting, layout.pilots(layout.mostSymbols()) / layout.rounds())];
        usable = new boolean[places.length];
        values = new Samples(places.length, rows * slot.tones());
        bodies = new Samples(places.length * rows, slot.body());
        dft = new RowDft(slot.body());
    }

    /** {@link ReferenceSignals#dechirp} as one row. */
    static Samples dechirp(SlotShape slot) {
        ComplexTable table = ReferenceSignals.dechirp(slot);
        Samples row = new Samples(1, slot.tones());
        for (int tone = 0; tone < slot.tones(); tone++) {
            row.re(0)[tone] = table.re(0, tone);
            row.im(0)[tone] = table.im(0, tone);
        }
        return row;
    }

    /** The gain that normalises an antenna's noise in the frame's waveform. */
    static float weight(ReceivedFrame frame, int antenna) {
        return (float) (1 / Math.sqrt(frame.sampleNoise(antenna)));
    }

    /** Reads the first pilots of a frame, and returns how many. */
    int read(ReceivedFrame frame) {
        int symbols = frame.header().symbols();
        int count = Math.min(places.length, layout.pilots(symbols) / layout.rounds());
        for (int index = 0; index < count; index++) {
            places[index] = 0;
            usable[index] = true;
            for (int pilot = index * layout.rounds(); pilot < (index + 1) * layout.rounds(); pilot++) {
                places[index] += layout.centre(pilot, symbols) / layout.rounds();
                usable[index] &= frame.isUsable(pilot);
                copyBodies(frame, pilot, index * rows);
            }
        }
        dft.forward(bodies, count * rows);
        for (int row = 0; row < count * rows; row++) {
            float[] re = values.re(row / rows);
            float[] im = values.im(row / rows);
            int at = row % rows * tones();
            centre(bodies.re(row), re, at);
            centre(bodies.im(row), im, at);
            VectorOperations.multiply(re, im, at, factors.re(0), factors.im(0), 0, weight(frame, row % rx), 0, tones());
        }
        return count;
    }

    Samples values() {
        return values;
    }

    int tones() {
        return slot.tones();
    }

    /** The middle of a pilot, in samples of the waveform. */
    double place(int pilot) {
        return places[pilot];
    }

    /** Whether no burst was found on it. */
    boolean isUsable(int pilot) {
        return usable[pilot];
    }

    private void copyBodies(ReceivedFrame frame, int pilot, int firstRow) {
        for (int index = 0; index < layout.slotsPerPilot(); index++) {
            int from = layout.body(pilot, index, frame.header().symbols()) - slot.early();
            for (int antenna = 0; antenna < rx; antenna++) {
                int row = firstRow + layout.port(pilot, index) * rx + antenna;
                System.arraycopy(frame.waveform().re(antenna), from, bodies.re(row), 0, slot.body());
                System.arraycopy(frame.waveform().im(antenna), from, bodies.im(row), 0, slot.body());
            }
        }
    }

    private void centre(float[] bins, float[] into, int at) {
        int below = tones() / 2;
        System.arraycopy(bins, bins.length - below, into, at, below);
        System.arraycopy(bins, 0, into, at + below, tones() - below);
    }
}
