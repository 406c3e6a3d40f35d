package org.smradio.api.stage;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;

/**
 * Which antenna each amplifier feeds at each sample. The cycle repeats endlessly, and does not depend on the data.
 * Immutable.
 *
 * @param dwells one cycle, in order, each for the same amplifiers
 */
public record SwitchSchedule(List<Dwell> dwells) {
    /**
     * A time in which no switch moves.
     *
     * @param samples its length at the waveform's sample rate, at least 1
     * @param antennas the antenna that each amplifier feeds; all different
     */
    public record Dwell(int samples, List<Integer> antennas) {
        public Dwell {
            antennas = List.copyOf(antennas);
            long usable = antennas.stream().filter(each -> each >= 0).distinct().count();
            if (samples < 1 || antennas.isEmpty() || usable < antennas.size()) {
                throw new IllegalArgumentException(
                        "A dwell needs a sample, and an antenna of its own for each amplifier, not " + samples
                                + " samples on " + antennas);
            }
        }
    }

    public SwitchSchedule {
        dwells = List.copyOf(dwells);
        if (dwells.stream().map(dwell -> dwell.antennas().size()).distinct().count() != 1) {
            throw new IllegalArgumentException("A schedule needs dwells that all have the same amplifiers: " + dwells);
        }
    }

    public int amplifiers() {
        return dwells.get(0).antennas().size();
    }

    /** The number of samples in one cycle. */
    public int period() {
        int samples = 0;
        for (int i = 0; i < dwells.size(); i++) {
            samples += dwells.get(i).samples();
        }
        return samples;
    }

    /**
     * The antenna that an amplifier feeds.
     *
     * @param sample from the start of any cycle; it may be negative
     */
    public int antenna(int amplifier, long sample) {
        int left = Math.floorMod(sample, period());
        int dwell = 0;
        while (left >= dwells.get(dwell).samples()) {
            left -= dwells.get(dwell++).samples();
        }
        return dwells.get(dwell).antennas().get(amplifier);
    }

    /**
     * Routes the streams through ideal switches. An antenna that no amplifier feeds gets zeros.
     *
     * @param streams {@code [sample][amplifier]}, from the start of a cycle; not changed
     * @param antennas output, {@code [sample][tx]}
     */
    public void route(ComplexBatch streams, ComplexBatch antennas) {
        antennas.clear();
        for (int amplifier = 0; amplifier < amplifiers(); amplifier++) {
            for (int sample = 0; sample < streams.count(); sample++) {
                int from = streams.offset(sample, amplifier);
                int to = antennas.offset(sample, antenna(amplifier, sample));
                System.arraycopy(streams.re(), from, antennas.re(), to, LANES);
                System.arraycopy(streams.im(), from, antennas.im(), to, LANES);
            }
        }
    }
}
