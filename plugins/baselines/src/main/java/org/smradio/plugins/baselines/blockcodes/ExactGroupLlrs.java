package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;

/** Exact LLRs for one group, from an {@link ExhaustiveSearch} that treats the group as the first uses of a block. */
final class ExactGroupLlrs {
    private final int bits;
    private final Constellation constellation;

    /** {@code [a use's rotation][the rotation that the search assumes]}: the ratio of the first to the second. */
    private final ComplexTable corrections;

    private final ExhaustiveSearch search;
    private final ComplexBatch columns;
    private final ComplexBatch values;
    private final LlrBatch groupPriors;
    private final LlrBatch groupLlrs;

    ExactGroupLlrs(Alphabet alphabet, int rows, int size) {
        bits = alphabet.bitsPerUse();
        constellation = alphabet.constellation();
        ComplexTable points = constellation.points();
        corrections = new ComplexTable(
                points.rows(),
                points.rows(),
                (own, taken) -> IntStream.range(0, points.columns())
                        .mapToObj(label -> points.get(own, label)
                                .times(points.get(taken, label).conjugate()))
                        .reduce(Complex.ZERO, Complex::plus)
                        .times(1.0 / points.columns()));
        search = new ExhaustiveSearch(alphabet, size);
        columns = new ComplexBatch(1, rows, size);
        values = new ComplexBatch(1, rows);
        groupPriors = new LlrBatch(size * bits);
        groupLlrs = new LlrBatch(size * bits);
    }

    /** Takes the arguments of {@link SphereDecoder#computeLlrs}. */
    void compute(
            ComplexBatch channel,
            ComplexBatch received,
            int index,
            int[] uses,
            float[] noiseVariance,
            LlrBatch priors,
            LlrBatch llrs) {
        for (int column = 0; column < uses.length; column++) {
            float re = corrections.re(constellation.turn(uses[column]), constellation.turn(column));
            float im = corrections.im(constellation.turn(uses[column]), constellation.turn(column));
            for (int row = 0; row < columns.rows(); row++) {
                Rows.scale(
                        channel,
                        channel.offset(index, row, column),
                        re,
                        im,
                        columns,
                        columns.offset(0, row, column),
                        LANES);
            }
        }
        values.copyFrom(received, index, 0, 1);
        int run = bits * LANES;
        for (int column = 0; priors != null && column < uses.length; column++) {
            System.arraycopy(priors.values(), uses[column] * run, groupPriors.values(), column * run, run);
        }
        search.weigh(columns, values, 0, noiseVariance, priors == null ? null : groupPriors, groupLlrs);
        for (int column = 0; column < uses.length; column++) {
            System.arraycopy(groupLlrs.values(), column * run, llrs.values(), uses[column] * run, run);
        }
    }
}
