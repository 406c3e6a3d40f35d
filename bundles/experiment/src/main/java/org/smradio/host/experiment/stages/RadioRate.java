package org.smradio.host.experiment.stages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.phy.config.Framing;

/** Checks that {@code radio.sample_rate} is a whole multiple of the waveform's sample rate. */
public final class RadioRate {
    /** A third of a megahertz cannot be typed exactly. */
    private static final double TOLERANCE = 1e-7;

    private static final int MULTIPLES_SEARCHED = 64;

    private RadioRate() {}

    /** In Hz: exactly a whole multiple of the waveform's rate. */
    public static double choose(Optional<Double> given, RawConfig raw, Settings frame, ChosenScheme chosen) {
        Waveform waveform = chosen.modulator().waveform();
        if (given.isEmpty()) {
            return Framing.sampleRate(OptionalDouble.empty(), frame, waveform);
        }
        double base = waveform.numerology().sampleRate();
        double ratio = given.get() / base;
        if (Math.abs(ratio - Math.rint(ratio)) <= TOLERANCE * ratio) {
            return Framing.sampleRate(OptionalDouble.of(Math.rint(ratio) * base), frame, waveform);
        }
        List<String> nearest = Stream.of(-1, 1)
                .flatMap(step ->
                        nearest((long) (step < 0 ? Math.floor(ratio) : Math.ceil(ratio)), step, frame, chosen).stream())
                .toList();
        throw new BadInputException(
                        "sample_rate is " + hertz(given.get()) + ", which is not a whole multiple of the waveform's "
                                + hertz(base) + ".",
                        (nearest.isEmpty()
                                        ? "Remove radio.sample_rate"
                                        : "Set radio.sample_rate to " + String.join(" or ", nearest))
                                + ", or change the waveform's rate.")
                .at(raw.placeOf("radio.sample_rate").orElseThrow());
    }

    /** For a radio that is running at this rate, which the waveform must therefore suit. */
    public static double keep(double rate, Optional<Double> given, Settings frame, ChosenScheme chosen) {
        if (Math.abs(given.orElse(rate) - rate) > TOLERANCE * rate) {
            throw new BadInputException(
                    "radio.sample_rate is %s, and the radio runs at %s, which cannot change while the link runs."
                            .formatted(hertz(given.get()), hertz(rate)),
                    "Start the link again with it.");
        }
        Waveform waveform = chosen.modulator().waveform();
        double base = waveform.numerology().sampleRate();
        double ratio = rate / base;
        int least = Framing.leastOversampling(frame, waveform);
        long whole = Math.round(ratio);
        if (Math.abs(ratio - whole) <= TOLERANCE * ratio && whole >= least && whole <= FrameLimits.MAX_OVERSAMPLING) {
            return rate;
        }
        String key = chosen.scheme().waveform().settings().values().containsKey("sample_rate")
                ? "waveform.sample_rate"
                : "the waveform's fft times its spacing_hz";
        throw new BadInputException(
                "The radio runs at %s, which cannot change while the link runs. That must be a whole multiple, from %d to %d, of the waveform's rate, and %s has %s."
                        .formatted(
                                hertz(rate),
                                least,
                                FrameLimits.MAX_OVERSAMPLING,
                                chosen.scheme().waveform().name(),
                                hertz(base)),
                "Set %s to %s or %s, or start the link again with this waveform."
                        .formatted(key, hertz(rate / least), hertz(rate / (2 * least))));
    }

    /** The first multiple, going up or down, at which the frame is possible. */
    private static Optional<String> nearest(long from, int step, Settings frame, ChosenScheme chosen) {
        double base = chosen.modulator().waveform().numerology().sampleRate();
        return LongStream.iterate(from, multiple -> multiple >= 1, multiple -> multiple + step)
                .limit(MULTIPLES_SEARCHED)
                .mapToObj(multiple -> multiple * base)
                .filter(rate -> new FrameLimits(Framing.complete(frame, chosen.modulator()), rate, chosen.modulator())
                                .check()
                                .verdict()
                        != Support.Verdict.IMPOSSIBLE)
                .findFirst()
                .map(RadioRate::hertz);
    }

    private static String hertz(double rate) {
        BigDecimal rounded = BigDecimal.valueOf(rate).round(new MathContext(9));
        return (rate < 1e6 ? rounded : rounded.movePointLeft(6))
                        .stripTrailingZeros()
                        .toPlainString()
                + (rate < 1e6 ? " Hz" : " MHz");
    }
}
