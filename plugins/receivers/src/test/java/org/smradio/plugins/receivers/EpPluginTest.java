package org.smradio.plugins.receivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Value;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.plugins.receivers.ep.EpVariant;

/** Holds the receiver ep, on each structure of a channel, to oracles that know no structure. */
class EpPluginTest {
    private static final int ROUNDS = 4;
    private static final double DAMPING = 0.6;

    private final RandomLinks links = new RandomLinks();

    @ParameterizedTest
    @CsvSource({
        "circulant, 1, 2, 2, 2",
        "circulant, 1, 4, 2, 2",
        "circulant, 2, 2, 4, 2",
        "circulant, 1, 1, 1, 8",
        "circulant, 2, 1, 2, 4",
        "per-use, 2, 2, 3, 2",
        "per-use, 2, 1, 2, 4",
        "per-use, 3, 1, 3, 4",
        "dense, 2, 1, 2, 2",
        "banded, 1, 2, 2, 4",
        "banded, 2, 2, 2, 2"
    })
    void llrsAreThoseOfTheDenseVersionInDoublePrecision(String structure, int streams, int width, int rx, int side) {
        Link link = links.receive(structure, RandomLinks.alphabet(streams, width, side), rx);
        for (EpVariant variant : EpVariant.values()) {
            for (LlrBatch priors : new LlrBatch[] {null, links.priors(link)}) {
                LlrBatch llrs = RandomLinks.llrs(new EpPlugin(), settings(variant), link, priors);
                assertClose(
                        llrs,
                        variant + (priors == null ? "" : " with priors"),
                        lane -> new EpOracle(link, variant, lane)
                                .run(ROUNDS, DAMPING, priors == null ? null : RandomLinks.lane(link, priors, lane)));
            }
        }
    }

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"4, 4, 4, 4", "3, 2, 2, 2", "2, 3, 4, 2", "3, 2, 2, 1", "2, 2, 8, 8"})
    void rectangularQamInIndependentUsesIsRealValuedEp(int streams, int rx, int reLevels, int imLevels) {
        List<Complex> points = IntStream.range(0, reLevels * imLevels)
                .mapToObj(label ->
                        new Complex(2 * (label / imLevels) - reLevels + 1, 2 * (label % imLevels) - imLevels + 1))
                .toList();
        ComplexTable one = new ComplexTable(1, 1, (vector, antenna) -> Complex.ONE);
        Link link = links.receive("per-use", new Alphabet(streams, one, Constellation.of(points)), rx);
        for (EpVariant variant : EpVariant.values()) {
            Map<String, Value> uncorrected = new HashMap<>(settings(variant));
            List.of("tail_weight", "variance_check", "first_weight")
                    .forEach(key -> uncorrected.put(key, new Value.Real(0)));
            for (LlrBatch priors : new LlrBatch[] {null, links.priors(link)}) {
                LlrBatch llrs = RandomLinks.llrs(new EpPlugin(), uncorrected, link, priors);
                assertClose(
                        llrs,
                        variant + (priors == null ? "" : " with priors"),
                        lane -> new RealEpOracle(link, imLevels, variant, lane)
                                .run(ROUNDS, DAMPING, RandomLinks.lane(link, priors, lane), priors != null));
            }
        }
    }

    private static Map<String, Value> settings(EpVariant variant) {
        return Map.of(
                "variant", new Value.Choice(variant.name().toLowerCase(Locale.ROOT)),
                "iterations", new Value.Whole(ROUNDS),
                "damping", new Value.Real(DAMPING));
    }

    /** A site that is on the edge of being positive definite may fall either way, so a few LLRs may differ. */
    private static void assertClose(LlrBatch llrs, String what, IntFunction<double[]> oracle) {
        int apart = 0;
        for (int lane = 0; lane < LANES; lane += 5) {
            double[] expected = oracle.apply(lane);
            for (int bit = 0; bit < expected.length; bit++) {
                double wanted = Math.max(-20, Math.min(expected[bit], 20));
                double found = Math.max(-20, Math.min(llrs.values()[bit * LANES + lane], 20));
                apart += Math.abs(found - wanted) <= 0.02 + 0.02 * Math.abs(wanted) ? 0 : 1;
            }
        }
        assertThat(apart).as(what).isLessThanOrEqualTo(llrs.length() * LANES / 400);
    }
}
