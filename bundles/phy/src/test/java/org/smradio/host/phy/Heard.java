package org.smradio.host.phy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** A sink that keeps all that it gets, and the signals that the tests send. */
public final class Heard implements SampleSink {
    private final List<List<Complex>> channels = new ArrayList<>();

    /** For each gap, the samples before it and its length. */
    public final List<List<Long>> gaps = new ArrayList<>();

    public boolean finished;

    /** A signal at any time, for each channel. */
    public interface Signal {
        Complex at(int channel, double time);
    }

    /** A tone of amplitude 1/2 on channel 0, and others at other frequencies within the middle 80 % of the rate. */
    public static Complex tone(int channel, double time) {
        return Complex.polar(0.5, 2 * Math.PI * (0.39 - 0.23 * (channel % 4)) * time + channel);
    }

    public static Samples frame(int channels, long from, int length, Signal signal) {
        Samples frame = new Samples(channels, length);
        frame.setLength(length);
        for (int channel = 0; channel < channels; channel++) {
            for (int n = 0; n < length; n++) {
                Complex value = signal.at(channel, (double) (from + n));
                frame.re(channel)[n] = (float) value.re();
                frame.im(channel)[n] = (float) value.im();
            }
        }
        return frame;
    }

    @Override
    public void write(Samples samples) {
        assertThat(samples.length()).isBetween(1, StreamBench.LONGEST_PIECE);
        if (samples.gapBefore() != 0) {
            gaps.add(List.of((long) length(), samples.gapBefore()));
        }
        for (int channel = 0; channel < samples.channels(); channel++) {
            if (channels.size() == channel) {
                channels.add(new ArrayList<>());
            }
            for (int n = 0; n < samples.length(); n++) {
                channels.get(channel).add(new Complex(samples.re(channel)[n], samples.im(channel)[n]));
            }
        }
    }

    @Override
    public void finish() {
        finished = true;
    }

    public int length() {
        return channels.isEmpty() ? 0 : channels.get(0).size();
    }

    public Complex at(int channel, double sample) {
        return channels.get(channel).get((int) sample);
    }

    /** The mean of a function of the sample's index. */
    public Complex mean(int from, int until, IntFunction<Complex> function) {
        return IntStream.range(from, until)
                .mapToObj(function)
                .reduce(Complex.ZERO, Complex::plus)
                .times(1.0 / (until - from));
    }

    public void assertIs(int from, int until, double tolerance, Signal expected) {
        for (int channel = 0; channel < channels.size(); channel++) {
            for (int n = from; n < until; n++) {
                double error =
                        Math.sqrt(at(channel, n).minus(expected.at(channel, n)).power());
                if (!(error <= tolerance)) {
                    assertThat(at(channel, n))
                            .as("channel %d, sample %d, off by %g", channel, n, error)
                            .isEqualTo(expected.at(channel, n));
                }
            }
        }
        assertThat(length()).isGreaterThanOrEqualTo(until);
    }

    public Complex correlation(int one, int other, int lag) {
        return mean(lag, length(), n -> at(one, n).times(at(other, n - lag).conjugate()));
    }
}
