package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.DenseView;
import org.smradio.api.view.PointView;

/**
 * The two halves of each symbol, with their mutual interference cancelled. It is not a {@link
 * org.smradio.api.view.LinearView}: a pair of uses shares one value on each antenna, so only the alphabet separates
 * them, and no linear receiver can.
 */
final class HalfSymbolView implements PointView, DenseView {
    private final SymbolLayout layout;
    private final Complex rotation;
    private final List<Half> halves;
    private final float[] noiseVariance;
    private final float[] noiseRise = new float[LANES];

    HalfSymbolView(SymbolLayout layout, Complex rotation, float[] noiseVariance) {
        this.layout = layout;
        this.rotation = rotation;
        this.noiseVariance = noiseVariance;
        halves = List.of(new Half(0, layout), new Half(1, layout));
    }

    SymbolLayout layout() {
        return layout;
    }

    /** e^{jα}. */
    Complex rotation() {
        return rotation;
    }

    Half half(int index) {
        return halves.get(index);
    }

    /** The noise variance of the first half. */
    @Override
    public float[] noiseVariance() {
        return noiseVariance;
    }

    /** The second half's noise variance over the first's, for each lane; at least 1. */
    float[] noiseRise() {
        return noiseRise;
    }

    @Override
    public String structure() {
        return "pairs of subcarriers that share the two halves of a symbol";
    }

    @Override
    public int usesPerGroup() {
        return 2;
    }

    /** Its rows are {@code [half][rx]}. */
    @Override
    public ComplexTable groupReceived(int firstUse, int lane) {
        return new ComplexTable(
                SymbolLayout.HALVES * layout.rx(),
                1,
                (row, only) -> whitened(half(row / layout.rx()).received(), firstUse, row, 0, lane));
    }

    @Override
    public ComplexTable groupChannel(Alphabet alphabet, LabelBatch decided, int firstUse, int lane) {
        return new ComplexTable(SymbolLayout.HALVES * layout.rx(), 2 * alphabet.streams(), (row, slot) -> {
            int index = row / layout.rx();
            int vector = decided.labels()[decided.offset(firstUse, slot) + lane]
                    >>> alphabet.constellation().bits();
            Complex sum = Complex.ZERO;
            for (int amplifier = 0; amplifier < layout.amplifiers(); amplifier++) {
                int antenna = SymbolLayout.antenna(amplifier, index);
                if (antenna / alphabet.width() == slot % alphabet.streams()) {
                    Complex gain = whitened(half(index).channel(), firstUse, row, amplifier, lane);
                    sum = sum.plus(gain.times(alphabet.spatial().get(vector, antenna % alphabet.width())));
                }
            }
            return slot < alphabet.streams() ? sum : sum.times(rotation);
        });
    }

    @Override
    public int denseRows() {
        return layout.pairs() * SymbolLayout.HALVES * layout.rx();
    }

    /** Its rows are {@code [pair][half][rx]}, and those of the second half are scaled to the noise of the first. */
    @Override
    public void toDense(ComplexBatch channel, ComplexBatch received) {
        channel.clear();
        int rowsOfPair = SymbolLayout.HALVES * layout.rx();
        int tx = layout.antennas().tx();
        for (int row = 0; row < denseRows(); row++) {
            int use = row / rowsOfPair * 2;
            int rowOfPair = row % rowsOfPair;
            int index = rowOfPair / layout.rx();
            for (int lane = 0; lane < LANES; lane++) {
                Complex value = whitened(half(index).received(), use, rowOfPair, 0, lane);
                received.set(received.offset(0, row) + lane, value.re(), value.im());
                for (int amplifier = 0; amplifier < layout.amplifiers(); amplifier++) {
                    Complex gain = whitened(half(index).channel(), use, rowOfPair, amplifier, lane);
                    Complex rotated = gain.times(rotation);
                    int at = channel.offset(0, row, use * tx + SymbolLayout.antenna(amplifier, index)) + lane;
                    channel.set(at, gain.re(), gain.im());
                    channel.set(at + tx * LANES, rotated.re(), rotated.im());
                }
            }
        }
    }

    private Complex whitened(ComplexBatch ofHalf, int firstUse, int row, int column, int lane) {
        int at = ofHalf.offset(layout.bin(firstUse / 2), row % layout.rx(), column) + lane;
        return new Complex(ofHalf.re()[at], ofHalf.im()[at])
                .times(row < layout.rx() ? 1 : 1 / Math.sqrt(noiseRise[lane]));
    }
}
