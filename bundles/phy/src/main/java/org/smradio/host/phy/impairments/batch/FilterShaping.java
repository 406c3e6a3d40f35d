package org.smradio.host.phy.impairments.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;

/** Filters samples as if their stretch went on repeating, so that the filter is exact and has no tails to cut. */
final class FilterShaping implements Shaping {
    /** Gains against the frequency, in units of the samples' rate. Both are 0 from ±1 on. */
    record Filter(DoubleUnaryOperator send, DoubleUnaryOperator receive) {
        /** All of the band that the samples have. */
        static Filter wholeBand() {
            DoubleUnaryOperator gain = f -> f >= -0.5 && f < 0.5 ? 1 : 0;
            return new Filter(gain, gain);
        }

        static Filter rootRaisedCosine(double rolloff) {
            DoubleUnaryOperator gain = f -> edge(Math.abs(f), (1 - rolloff) / 2, (1 + rolloff) / 2);
            return new Filter(gain, gain);
        }

        /** Sends a band unchanged and nothing outside its channel; receives the band alone. */
        static Filter channel(double middle, double band, double channel) {
            DoubleUnaryOperator whole = wholeBand().send();
            return new Filter(
                    f -> whole.applyAsDouble(f) * Math.pow(edge(Math.abs(f - middle), band / 2, channel / 2), 2),
                    f -> Math.abs(f - middle) <= band / 2 ? whole.applyAsDouble(f) : 0);
        }

        private static double edge(double f, double from, double to) {
            return f >= to ? 0 : StrictMath.cos(Math.PI / 2 * Math.max(0, f - from) / (to - from));
        }
    }

    private final ToneShaping tones;
    private final ComplexBatch sent;
    private final ComplexBatch received;
    private final Dft forward;
    private final Dft inverse;

    FilterShaping(Filter filter, int length, int fineLength, int streams, int antennas) {
        List<ToneShaping.Line> lines = new ArrayList<>();
        for (int bin = -length; bin <= length; bin++) {
            double frequency = (double) bin / length;
            float gain = (float) filter.send().applyAsDouble(frequency);
            if (gain > 0) {
                lines.add(new ToneShaping.Line(Math.floorMod(bin, length), bin, gain, (float)
                        filter.receive().applyAsDouble(frequency)));
            }
        }
        tones = new ToneShaping(lines, length, fineLength, streams, antennas);
        sent = new ComplexBatch(length, streams);
        received = new ComplexBatch(length, antennas);
        forward = Dft.forward(sent);
        inverse = Dft.inverse(received);
    }

    @Override
    public int length() {
        return tones.length();
    }

    @Override
    public int fineLength() {
        return tones.fineLength();
    }

    @Override
    public void up(ComplexBatch values, int first, ComplexBatch fine) {
        sent.copyFrom(values, first, 0, sent.count());
        forward.apply(sent, sent);
        tones.up(sent, 0, fine);
    }

    @Override
    public void down(ComplexBatch fine, ComplexBatch values, int first) {
        tones.down(fine, received, 0);
        inverse.apply(received, received);
        values.copyFrom(received, 0, first, received.count());
    }
}
