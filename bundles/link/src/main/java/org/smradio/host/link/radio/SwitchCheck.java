package org.smradio.host.link.radio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.stage.SwitchSchedule;

/** Compares what a link asks of an RF switch with what the switch can do, at the radio's sample rate in Hz. */
public record SwitchCheck(SwitchLimits limits, double sampleRate) {
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_STRETCH = 1 << 16;
    private static final List<String> LENGTHS = List.of("subcarriers", "fft", "cp");
    private static final String OWN_CHAINS =
            "Set switch to simulated, and use a radio with a transmit chain for each antenna.";

    /**
     * Checks a fixed cycle.
     *
     * @param schedule in samples of the radio
     * @param waveform its settings, from which those that would work are derived
     */
    public Support judge(SwitchSchedule schedule, int antennas, Settings waveform) {
        if (schedule.amplifiers() > limits.amplifiers() || antennas > limits.ports()) {
            return Support.no(
                    "connects %d amplifier(s) to %d antennas, but this link needs to connect %d to %d"
                            .formatted(limits.amplifiers(), limits.ports(), schedule.amplifiers(), antennas),
                    "Set tx to %d or fewer, or use another switch."
                            .formatted(Math.min(
                                    limits.ports(), (long) antennas * limits.amplifiers() / schedule.amplifiers())));
        }
        if (schedule.dwells().size() > limits.dwellsPerCycle()) {
            return Support.no(
                    "supports a cycle of %d dwells, but this link's cycle has %d"
                            .formatted(
                                    limits.dwellsPerCycle(), schedule.dwells().size()),
                    "Use fewer antennas, or another switch.");
        }
        return timingFault(schedule, 1)
                .map(fault -> Support.no(fault, slower(schedule, waveform)))
                .orElse(Support.yes());
    }

    /** Checks a link whose antenna may change with every symbol, as the data says. It is never possible. */
    public Support judgeDataPattern(double symbolsPerSecond) {
        String asked = "this link selects the antenna according to the data, up to %s times a second"
                .formatted(figure(symbolsPerSecond));
        String reason;
        if (!limits.followsData()) {
            reason = "repeats one fixed cycle, but " + asked;
        } else if (symbolsPerSecond > limits.movesPerSecond() || 1 / symbolsPerSecond < limits.shortestDwellSeconds()) {
            reason = "switches at most %s times a second, at least %s µs apart, but %s"
                    .formatted(figure(limits.movesPerSecond()), micros(limits.shortestDwellSeconds()), asked);
        } else {
            reason = "can be given only a fixed cycle by smradio, but " + asked;
        }
        return Support.no(reason, "Use the waveform half-symbol, whose cycle is fixed. Or: " + OWN_CHAINS);
    }

    /** Checks a link that sends on all its antennas at once. */
    public static Support nothingToSwitch(String waveform) {
        return Support.no(
                "is not needed, since the waveform %s gives each antenna its own signal".formatted(waveform),
                "Remove switch, or use the waveform half-symbol.");
    }

    /** What is wrong once every dwell is {@code stretch} times as long. */
    private Optional<String> timingFault(SwitchSchedule schedule, int stretch) {
        double moves = schedule.dwells().size() * sampleRate / schedule.period() / stretch;
        if (moves > limits.movesPerSecond() * (1 + TOLERANCE)) {
            return Optional.of("switches at most %s times a second, but this link needs %s"
                    .formatted(figure(limits.movesPerSecond()), figure(moves)));
        }
        for (SwitchSchedule.Dwell dwell : schedule.dwells()) {
            double seconds = (double) dwell.samples() * stretch / sampleRate;
            if (seconds < limits.shortestDwellSeconds() * (1 - TOLERANCE)) {
                return Optional.of("stays at least %s µs on an antenna, but this link has a dwell of %s µs"
                        .formatted(micros(limits.shortestDwellSeconds()), micros(seconds)));
            }
            double steps = limits.gridSeconds() == 0 ? 0 : seconds / limits.gridSeconds();
            if (Math.abs(steps - Math.rint(steps)) > TOLERANCE) {
                return Optional.of("switches on a grid of %s µs, but this link has a dwell of %s µs"
                        .formatted(micros(limits.gridSeconds()), micros(seconds)));
            }
        }
        return Optional.empty();
    }

    private String slower(SwitchSchedule schedule, Settings waveform) {
        IntStream powersOfTwo = IntStream.iterate(2, stretch -> stretch <= MOST_STRETCH, stretch -> 2 * stretch);
        OptionalInt found = IntStream.concat(powersOfTwo, IntStream.range(3, MOST_STRETCH))
                .filter(stretch -> timingFault(schedule, stretch).isEmpty())
                .findFirst();
        if (found.isEmpty()) {
            return "Choose a sample rate at which the dwells fit these figures. Or: " + OWN_CHAINS;
        }
        int stretch = found.getAsInt();
        List<String> ways = new ArrayList<>();
        String longer = LENGTHS.stream()
                .filter(key -> waveform.values().get(key) instanceof Value.Whole)
                .map(key -> "--set waveform.%s=%d"
                        .formatted(key, ((Value.Whole) waveform.values().get(key)).value() * stretch))
                .collect(Collectors.joining(" "));
        if (!longer.isEmpty()) {
            ways.add(longer);
        }
        if (waveform.values().get("sample_rate") instanceof Value.Real rate) {
            ways.add("--set waveform.sample_rate=" + new Value.Real(rate.value() / stretch).text());
        }
        return "Make the symbols %d times as long%s."
                .formatted(stretch, ways.isEmpty() ? "" : ", with " + String.join(", or with ", ways));
    }

    private static String micros(double seconds) {
        return figure(seconds * 1e6);
    }

    private static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : "any number of";
    }
}
