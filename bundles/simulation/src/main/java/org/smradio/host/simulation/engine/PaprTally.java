package org.smradio.host.simulation.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.smradio.host.simulation.PaprCcdf;

/**
 * A histogram of the blocks' peak powers. Powers are relative to that of all antennas together.
 *
 * @param power the sum of the blocks' mean powers, in units of 1 / {@link #POWER_SCALE}
 * @param peaks blocks by peak power, in steps of 1 / {@link #BINS_PER_DB} dB; silent blocks are left out
 */
public record PaprTally(long blocks, long power, SortedMap<Integer, Long> peaks) implements Tally {
    static final PaprTally EMPTY = new PaprTally(0, 0, Collections.emptySortedMap());
    static final int BINS_PER_DB = 200;
    static final double POWER_SCALE = 1 << 22;

    private static final int MIN_BLOCKS_ABOVE = 10;
    private static final List<Double> NEAR_ONE = List.of(0.999, 0.99, 0.95);
    private static final List<Integer> HUNDREDTHS_OF_A_DECADE = List.of(90, 80, 70, 60, 50, 40, 30, 20, 15, 10);

    @Override
    public PaprTally plus(Tally later) {
        PaprTally other = (PaprTally) later;
        SortedMap<Integer, Long> sum = new TreeMap<>(peaks);
        other.peaks.forEach((bin, count) -> sum.merge(bin, count, Long::sum));
        return new PaprTally(blocks + other.blocks, power + other.power, sum);
    }

    @Override
    public PaprCcdf outcome() {
        List<Double> probabilities = new ArrayList<>(NEAR_ONE);
        for (double hundred = 100; hundred <= 10.0 * blocks; hundred *= 10) {
            for (int step : HUNDREDTHS_OF_A_DECADE) {
                probabilities.add(step / hundred);
            }
        }
        double meanDb = 10 * Math.log10(power / POWER_SCALE / blocks);
        List<PaprCcdf.Level> levels = new ArrayList<>();
        for (double ccdf : probabilities) {
            if (Math.min(ccdf, 1 - ccdf) * blocks >= MIN_BLOCKS_ABOVE - 1e-6) {
                peakExceededBy(ccdf * blocks)
                        .ifPresent(db -> levels.add(new PaprCcdf.Level(ccdf, Math.round(100 * (db - meanDb)) / 100.0)));
            }
        }
        return new PaprCcdf(blocks, levels);
    }

    /** Empty if fewer blocks than that have any power. */
    private OptionalDouble peakExceededBy(double count) {
        long atOrAbove = peaks.values().stream().mapToLong(Long::longValue).sum();
        OptionalDouble peak = OptionalDouble.empty();
        for (Map.Entry<Integer, Long> bin : peaks.entrySet()) {
            if (atOrAbove < count) {
                break;
            }
            peak = OptionalDouble.of((double) bin.getKey() / BINS_PER_DB);
            atOrAbove -= bin.getValue();
        }
        return peak;
    }
}
