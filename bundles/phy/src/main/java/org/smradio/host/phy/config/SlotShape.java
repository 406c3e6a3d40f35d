package org.smradio.host.phy.config;

import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;

/**
 * The slots that make up all of a frame but its payload: each a cyclic prefix and a body, in the waveform's band.
 * Lengths are in samples of the waveform.
 *
 * @param tones occupied bins of the body's transform, centred on the carrier
 * @param taps the length of the channel that the receiver models
 * @param cycle the switch's period, or without a switch one slot
 * @param perCycle slots in a cycle: one for each dwell
 */
public record SlotShape(int tones, int prefix, int body, int taps, int cycle, int perCycle) {
    /** The preamble's body is one block this many times. */
    public static final int REPEATS = 4;

    /** Silence at each end of a frame without a switch, and around the quiet part, for the tails of pulses. */
    public static final int MARGIN = 8;

    private static final int LEAST_TONES = 64;
    private static final int LEAST_PILOT_TONES = 32;
    private static final int LEAST_PREFIX = 16;
    private static final int PREAMBLE_CHIPS = 512;
    private static final int HEADER_CHIPS = 900;
    private static final int MOST_DIVERSITY = 4;

    public static SlotShape of(Settings frame, Waveform waveform) {
        int taps = frame.find(FrameKeys.TAPS).orElseGet(() -> defaultTaps(waveform));
        double share = occupancy(waveform);
        if (waveform instanceof SwitchedWaveform switched) {
            SwitchSchedule schedule = switched.schedule();
            int dwell = shortestDwell(schedule);
            int body = Math.max(0, dwell - (taps - 1)) / REPEATS * REPEATS;
            int tones = (int) Math.round(share * body);
            return new SlotShape(
                    tones,
                    dwell - body,
                    body,
                    taps,
                    schedule.period(),
                    schedule.dwells().size());
        }
        // A whole number of the waveform's bodies, so that every subcarrier is a tone.
        int unit =
                isSingleCarrier(waveform) ? LEAST_TONES : waveform.numerology().body();
        int body = unit;
        while (body % REPEATS != 0 || Math.round(share * body) < LEAST_TONES || body < REPEATS * (taps - 1)) {
            body += unit;
        }
        int prefix = Math.max(guard(waveform), Math.max(LEAST_PREFIX, body / LEAST_PREFIX));
        return new SlotShape((int) Math.round(share * body), prefix, body, taps, prefix + body, 1);
    }

    /** Whether each sample is a use, which the radio must send as a pulse. */
    public static boolean isSingleCarrier(Waveform waveform) {
        Numerology numerology = waveform.numerology();
        boolean wantsTaps = waveform.estimate().probes().get(0) instanceof Probe.Tap;
        return !(waveform instanceof SwitchedWaveform)
                && (numerology.body() == 1 || (wantsTaps && numerology.uses() == numerology.body()));
    }

    /** The share of the waveform's sample rate that its uses fill, around the carrier. */
    public static double occupancy(Waveform waveform) {
        Numerology numerology = waveform.numerology();
        long bins = numerology.uses();
        for (Probe probe : waveform.estimate().probes()) {
            if (probe instanceof Probe.Tone tone) {
                long bin = Math.round(tone.hz() * numerology.body() / numerology.sampleRate());
                bins = Math.max(bins, bin < 0 ? -2 * bin : 2 * bin + 1);
            }
        }
        return Math.min(1, (double) bins / numerology.body());
    }

    public static int guard(Waveform waveform) {
        return waveform.numerology().prefix() + waveform.numerology().padding();
    }

    /** A slot with its prefix must fit into a dwell, and leave enough tones to measure the taps. */
    public static int mostTaps(Waveform waveform) {
        return taps(waveform, 3);
    }

    private static int defaultTaps(Waveform waveform) {
        return taps(waveform, 4);
    }

    private static int taps(Waveform waveform, int partsOfDwell) {
        return waveform instanceof SwitchedWaveform switched
                ? Math.min(guard(waveform), shortestDwell(switched.schedule()) / partsOfDwell) + 1
                : guard(waveform) + 1;
    }

    private static int shortestDwell(SwitchSchedule schedule) {
        List<SwitchSchedule.Dwell> dwells = schedule.dwells();
        return dwells.stream().mapToInt(SwitchSchedule.Dwell::samples).min().orElseThrow();
    }

    /**
     * The shape of a pilot's slots. A channel of few taps needs fewer tones than the training has, so the body is halved for
     * as long as it stays 2.5 times the channel's length. Behind a switch the dwell sets the length.
     */
    public SlotShape pilot() {
        int half = body / 2;
        int fewer = (tones + 1) / 2;
        boolean fits = perCycle == 1
                && cycle == samples()
                && body % 2 == 0
                && fewer >= LEAST_PILOT_TONES
                && 2 * half >= 5 * (taps - 1);
        return fits ? new SlotShape(fewer, prefix, half, taps, prefix + half, 1).pilot() : this;
    }

    /** A receiver's DFT starts this far before the body. The rest of the prefix covers the taps; pulses have tails on both sides. */
    public int early() {
        return (prefix - (taps - 1)) / 2;
    }

    public int samples() {
        return prefix + body;
    }

    /** An even number, so that a tone cancels in the detector. */
    public int preambleSlots(int tx) {
        return roundUp(slotsFor(PREAMBLE_CHIPS, tx), perCycle % 2 == 0 ? perCycle : 2 * perCycle);
    }

    public int headerSlots(int tx) {
        return roundUp(slotsFor(HEADER_CHIPS, tx), perCycle);
    }

    /** The silence in which the receiver measures its noise and its DC. */
    public int quietSamples() {
        return roundUp(body + 2 * (prefix + MARGIN), perCycle > 1 ? cycle : 1);
    }

    /** The samples that some slots take, in whole cycles. */
    public int samplesOf(int slots) {
        return slots / perCycle * cycle;
    }

    /** The preamble, the silence, the training and the header. */
    public int openingSamples(int tx) {
        return samplesOf(preambleSlots(tx) + tx + headerSlots(tx)) + quietSamples();
    }

    private int slotsFor(int chips, int tx) {
        return Math.max(Math.min(tx, MOST_DIVERSITY), (chips - 1) / Math.max(1, tones) + 1);
    }

    private static int roundUp(int value, int step) {
        return (value + step - 1) / step * step;
    }
}
