package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;
import org.smradio.dsp.stream.LaneTransposer;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.sync.ReceivedFrame;
import org.smradio.host.phy.config.SlotShape;

/** Fills the estimator's grid with the least-squares estimates of a synchronised frame's pilots. */
final class PilotReader {
    private final PayloadLayout layout;
    private final SlotShape slot;
    private final double sampleRate;
    private final ComplexTable factors;

    /** {@code [antenna][port]}: the inverse of each cover. */
    private final ComplexTable apart;

    private final ComplexTable together;

    /** {@code [sample, then bin][rx][port]}, with a pilot in each lane. */
    private final ComplexBatch bodies;

    private final ComplexBatch tones;
    private final Dft dft;
    private final LaneTransposer transposer = new LaneTransposer();
    private final int[] starts = new int[LANES];

    /** The pilots of the present frame that are used, and their times. */
    private final int[] used;

    private final double[] seconds;

    PilotReader(AirFormat format, PayloadLayout layout) {
        this.layout = layout;
        slot = layout.pilotSlot();
        sampleRate = format.sampleRate();
        factors = ReferenceSignals.dechirp(slot);
        apart = format.ports().fromAntennas(Ports.Cover.APART);
        together = format.ports().fromAntennas(Ports.Cover.TOGETHER);
        bodies = new ComplexBatch(slot.body(), format.rx(), format.ports().count());
        tones = new ComplexBatch(slot.tones(), format.rx(), format.ports().count());
        dft = Dft.forward(bodies);
        used = new int[layout.pilots(layout.mostSymbols())];
        seconds = new double[used.length];
    }

    /** Version 1 has too few pilots to follow the channel, so their mean is the only one. */
    int mostPilots() {
        return layout.isFirstVersion() ? 1 : used.length;
    }

    /** Returns the factor by which averaging has scaled the pilots' noise variance. */
    double read(ReceivedFrame frame, PilotGrid grid) {
        if (layout.isFirstVersion()) {
            copyToAllLanes(frame.responses(), grid.batch(0));
            return frame.noiseGain();
        }
        int symbols = frame.header().symbols();
        int count = 0;
        for (int pilot = 0; pilot < layout.pilots(symbols); pilot++) {
            if (frame.isUsable(pilot)) {
                used[count] = pilot;
                seconds[count++] = layout.centre(pilot, symbols) / sampleRate;
            }
        }
        if (count == 0) {
            // Bursts have hit all pilots, and a noisy estimate is better than none.
            used[count++] = 0;
        }
        grid.setTimes(seconds, count);
        for (int batch = 0; batch < grid.batches(); batch++) {
            gather(frame, grid, batch);
            dft.apply(bodies, bodies);
            for (int tone = 0; tone < slot.tones(); tone++) {
                int from = bodies.offset(RowDft.bin(tone, slot.tones(), slot.body()));
                Rows.scale(
                        bodies,
                        from,
                        factors.re(0, tone),
                        factors.im(0, tone),
                        tones,
                        tones.offset(tone),
                        tones.stride());
            }
            Rows.project(frame.header().cover() == Ports.Cover.APART ? apart : together, tones, grid.batch(batch));
        }
        return 1;
    }

    private void gather(ReceivedFrame frame, PilotGrid grid, int batch) {
        for (int port = 0; port < bodies.columns(); port++) {
            for (int lane = 0; lane < LANES; lane++) {
                starts[lane] = layout.body(
                                used[grid.pilotIn(batch, lane)],
                                port,
                                frame.header().symbols())
                        - slot.early();
            }
            for (int rx = 0; rx < bodies.rows(); rx++) {
                transposer.gather(frame.waveform(), rx, starts, slot.body(), bodies, bodies.offset(0, rx, port));
            }
        }
    }

    private static void copyToAllLanes(Samples responses, ComplexBatch measured) {
        for (int pair = 0; pair < responses.channels(); pair++) {
            for (int tone = 0, at = pair * LANES; tone < measured.count(); tone++, at += measured.stride()) {
                Arrays.fill(measured.re(), at, at + LANES, responses.re(pair)[tone]);
                Arrays.fill(measured.im(), at, at + LANES, responses.im(pair)[tone]);
            }
        }
    }
}
