package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Receiver;
import org.smradio.dsp.random.LaneRandom;

/** One batch of a half-symbol link, with random data, and a channel that a test applies in double precision. */
final class Bench {
    static final double ALPHA = 0.47;
    static final Constellation QPSK =
            Constellation.of(List.of(new Complex(1, 1), new Complex(1, -1), new Complex(-1, 1), new Complex(-1, -1)));

    final SymbolLayout layout;
    final HalfSymbolWaveform waveform;
    final Link link;
    final LabelBatch labels;
    final ComplexBatch vectors;
    final ComplexBatch sent;
    final ComplexBatch received;

    /** {@code [delay][rx][tx]}, a draw for each symbol. */
    final ComplexBatch taps;

    private final LaneRandom random = new LaneRandom(1, "bench");

    Bench(Alphabet alphabet, int rx, Numerology numerology, int tapCount) {
        Antennas antennas = new Antennas(alphabet.antennas(), rx);
        layout = new SymbolLayout(numerology, antennas);
        waveform = new HalfSymbolWaveform(layout, ALPHA);
        link = new Link(
                antennas, alphabet, numerology.uses(), Math.min(rx, antennas.tx()), List.of(), waveform.observation());
        labels = link.newLabels();
        vectors = new ComplexBatch(numerology.uses(), antennas.tx());
        sent = new ComplexBatch(numerology.samples(), antennas.tx());
        received = new ComplexBatch(numerology.samples(), rx);
        taps = new ComplexBatch(tapCount, rx, antennas.tx());
        random.start(0, 1);
        random.labels(labels, alphabet.bitsPerStream());
        alphabet.map(labels, vectors);
        waveform.modulate(vectors, sent);
        for (int delay = 0; delay < tapCount; delay++) {
            random.gaussian(taps, delay, 1f / tapCount);
        }
    }

    static Alphabet sm(int tx) {
        return new Alphabet(1, new ComplexTable(tx, tx, (row, at) -> row == at ? Complex.ONE : Complex.ZERO), QPSK);
    }

    static Numerology sizes(int subcarriers, int fft, int cp) {
        return new Numerology(subcarriers, cp, fft, 1e7);
    }

    static Complex at(ComplexBatch batch, int index, int row, int column, int lane) {
        int position = batch.offset(index, row, column) + lane;
        return new Complex(batch.re()[position], batch.im()[position]);
    }

    /** (14) and (19): each symbol goes through its own channel, and its echoes overlap the next. */
    void carry(float noiseVariance) {
        received.clear();
        for (int lane = 0; lane < LANES; lane++) {
            for (int n = 0; n < sent.count(); n++) {
                for (int delay = 0; delay < taps.count(); delay++) {
                    addEcho(lane, n, delay);
                }
            }
        }
        random.addNoise(received, noiseVariance);
        ChannelEstimate estimate = waveform.estimate();
        Arrays.fill(estimate.noiseVariance(), noiseVariance);
        for (int half = 0; half < 2; half++) {
            estimate.gains().copyFrom(taps, 0, half * layout.taps(), taps.count());
        }
        waveform.demodulate(received);
    }

    private void addEcho(int lane, int n, int delay) {
        int index = (n + delay) % sent.count();
        int into = lane + (n + delay) / sent.count();
        for (int rx = 0; rx < taps.rows() && into < LANES; rx++) {
            Complex sum = at(received, index, rx, 0, into);
            for (int tx = 0; tx < taps.columns(); tx++) {
                sum = sum.plus(at(taps, delay, rx, tx, lane).times(at(sent, n, tx, 0, lane)));
            }
            received.set(received.offset(index, rx) + into, sum.re(), sum.im());
        }
    }

    /** ‖y − H·x‖² in one half, if a pair had the vectors that {@code tried} holds for it. */
    double residual(int half, int pair, int lane, ComplexBatch tried) {
        Half seen = waveform.observation().half(half);
        int bin = layout.bin(pair);
        double sum = 0;
        for (int rx = 0; rx < layout.rx(); rx++) {
            Complex rest = at(seen.received(), bin, rx, 0, lane);
            for (int tx = half; tx < tried.rows(); tx += 2) {
                Complex odd = at(tried, 2 * pair + 1, tx, 0, lane).times(Complex.polar(1, ALPHA));
                Complex x = at(tried, 2 * pair, tx, 0, lane).plus(odd);
                rest = rest.minus(at(seen.channel(), bin, rx, tx / 2, lane).times(x));
            }
            sum += rest.power();
        }
        return sum;
    }

    /** The power of what is not signal in a half, for one received value. */
    double disturbance(int half, int lane) {
        double sum = IntStream.range(0, layout.pairs())
                .mapToDouble(pair -> residual(half, pair, lane, vectors))
                .sum();
        return sum / (layout.pairs() * layout.rx());
    }

    LabelBatch detect(Receiver receiver) {
        LabelBatch decided = link.newLabels();
        receiver.detect(waveform.observation(), decided);
        return decided;
    }

    static int[] lane(LabelBatch labels, int lane) {
        return IntStream.range(0, labels.uses() * labels.streams())
                .map(slot -> labels.labels()[slot * LANES + lane])
                .toArray();
    }
}
