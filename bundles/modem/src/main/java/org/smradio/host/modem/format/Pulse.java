package org.smradio.host.modem.format;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.stream.Interpolator;
import org.smradio.dsp.stream.WindowedSinc;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrameKeys.PulseShape;
import org.smradio.host.phy.config.SlotShape;

/** The pulse that carries one sample of the waveform at the radio's rate. Its energy is that of the sample. */
public final class Pulse {
    /** A root-raised-cosine is cut where its tail is about 50 dB down. */
    private static final double RRC_REACH = 2.8;

    private static final double TIME_LIMITED_BAND = 3;
    private static final WindowedSinc BETWEEN_SAMPLES = WindowedSinc.forBand(0.75);

    private final int oversampling;
    private final double band;
    private final boolean timeLimited;

    /** At the radio's rate. */
    private final double[] samples;

    /** The index in {@link #samples} that the transmitter puts at the waveform's sample. */
    private final int origin;

    private final Interpolator matched;

    private Pulse(int oversampling, int reach, double band, DoubleUnaryOperator shape) {
        this.oversampling = oversampling;
        this.band = band;
        timeLimited = false;
        origin = reach * oversampling;
        samples = new double[2 * origin + 1];
        Arrays.setAll(samples, i -> shape.applyAsDouble((double) (i - origin) / oversampling));
        matched = new Interpolator(origin, time -> shape.applyAsDouble(time / oversampling) / oversampling);
    }

    /** A squared sine over {@code width} samples of the radio, which has a null at half the radio's rate. */
    private Pulse(int oversampling, int width) {
        this.oversampling = oversampling;
        band = TIME_LIMITED_BAND;
        timeLimited = true;
        origin = 0;
        samples = new double[width];
        double height = Math.sqrt(8.0 * oversampling / (3 * (width + 1)));
        Arrays.setAll(samples, i -> height * Math.pow(Math.sin(Math.PI * (i + 1) / (width + 1)), 2));
        matched = new Interpolator(
                BETWEEN_SAMPLES.reach() + width / 2,
                time -> IntStream.range(0, width)
                        .mapToDouble(i -> samples[i] * BETWEEN_SAMPLES.at(time - fromMiddle(i)) / oversampling)
                        .sum());
    }

    static Pulse of(Settings frame, Waveform waveform, int oversampling) {
        if (!SlotShape.isSingleCarrier(waveform)) {
            WindowedSinc sinc = WindowedSinc.forBand(SlotShape.occupancy(waveform));
            return new Pulse(oversampling, sinc.reach(), 0, sinc::at);
        }
        if (frame.get(FrameKeys.PULSE) == PulseShape.TIME_LIMITED) {
            return new Pulse(oversampling, oversampling - frame.get(FrameKeys.SWITCH_GUARD));
        }
        double rolloff = frame.get(FrameKeys.ROLLOFF);
        int reach = Math.max(SlotShape.MARGIN, (int) Math.round(RRC_REACH / rolloff));
        return new Pulse(oversampling, reach, 1 + rolloff, time -> rootRaisedCosine(time, rolloff));
    }

    private static double rootRaisedCosine(double time, double rolloff) {
        double edge = 4 * rolloff * time;
        if (time == 0 || Math.abs(1 - edge * edge) < 1e-8) {
            // Numerator and denominator both vanish here, and the pulse is smooth.
            return (rootRaisedCosine(time - 1e-5, rolloff) + rootRaisedCosine(time + 1e-5, rolloff)) / 2;
        }
        double angle = Math.PI * time;
        return (Math.sin(angle * (1 - rolloff)) + edge * Math.cos(angle * (1 + rolloff))) / (angle * (1 - edge * edge));
    }

    public int oversampling() {
        return oversampling;
    }

    public boolean isTimeLimited() {
        return timeLimited;
    }

    /** Whether it sets the band, as for a single carrier, and does not merely interpolate. */
    public boolean shapes() {
        return band > 0;
    }

    /** How many bins of a slot's transform carry its signal; more than its tones if the pulse repeats them. */
    public int bins(SlotShape slot) {
        return shapes() ? 2 * (int) (Math.min(band, oversampling) * slot.body() / 2) : slot.tones();
    }

    /** The frequency response, without its delay, at a frequency in units of the waveform's rate. */
    public double gain(double frequency) {
        if (!shapes()) {
            return 1;
        }
        return IntStream.range(0, samples.length)
                        .mapToDouble(i -> samples[i] * Math.cos(2 * Math.PI * frequency * fromMiddle(i) / oversampling))
                        .sum()
                / oversampling;
    }

    /** Samples of the waveform that it spans on each side. */
    public int reach() {
        return origin / oversampling;
    }

    /** Its value this many samples of the radio after the waveform's sample. */
    public double at(int radioSamples) {
        int index = origin + radioSamples;
        return index >= 0 && index < samples.length ? samples[index] : 0;
    }

    /** The receiver's filter, at the radio's rate. */
    public Interpolator matched() {
        return matched;
    }

    private double fromMiddle(int index) {
        return index - (samples.length - 1) / 2.0;
    }
}
