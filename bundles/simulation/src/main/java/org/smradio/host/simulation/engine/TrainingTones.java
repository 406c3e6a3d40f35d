package org.smradio.host.simulation.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Rows;

/** The true response of the present draw at the training's tones, at the start of the lane. */
final class TrainingTones {
    /** Of the waveform's sample rate: two frequencies that are this close are one. */
    private static final double SAME_TONE = 1e-9;

    private final Fading fading;
    private final ComplexTable steering;

    /** For a channel without rays: the probe that each tone is. */
    private final int[] probes;

    TrainingTones(List<Double> tonesHz, Waveform waveform, Fading fading) {
        this.fading = fading;
        double rate = waveform.numerology().sampleRate();
        // A waveform of one cell for each use takes the channel as flat across its band.
        boolean narrow =
                waveform instanceof CellWaveform && waveform.numerology().body() == 1;
        List<Probe.Tone> tones =
                tonesHz.stream().map(hz -> new Probe.Tone(narrow ? 0 : hz, 0)).toList();
        steering = Fading.steering(tones, fading.rays(), rate);
        List<Probe> known = waveform.estimate().probes();
        probes = fading.hasRays()
                ? new int[0]
                : tones.stream()
                        .mapToInt(tone -> probeAt(tone.hz(), known, rate))
                        .toArray();
    }

    /** Writes the first matrices of {@code out}, {@code [tone][rx][tx]}. */
    void respond(ComplexBatch out) {
        if (fading.hasRays()) {
            Rows.combine(steering, fading.gains(), out);
        }
        for (int tone = 0; tone < probes.length; tone++) {
            out.copyFrom(fading.response(), probes[tone], tone, 1);
        }
    }

    private static int probeAt(double hz, List<Probe> known, double rate) {
        return IntStream.range(0, known.size())
                .filter(i -> known.get(i) instanceof Probe.Tone tone && Math.abs(tone.hz() - hz) <= SAME_TONE * rate)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "This channel is known only at the waveform's subcarriers, and the training has other tones.",
                        "Use the estimator perfect, or a channel made of rays, such as eva."));
    }
}
