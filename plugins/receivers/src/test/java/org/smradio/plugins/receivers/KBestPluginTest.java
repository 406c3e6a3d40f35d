package org.smradio.plugins.receivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;

/** With room for every candidate nothing is pruned, so the search must equal the exhaustive one. */
class KBestPluginTest {
    private static final Map<String, Value> ALL = Map.of("survivors", new Value.Whole(256));

    private final RandomLinks links = new RandomLinks();

    @ParameterizedTest
    @CsvSource({"3, 1, 3, 4", "4, 1, 2, 2", "2, 2, 4, 4", "3, 2, 2, 2", "2, 4, 1, 2"})
    void withoutPruningItIsMl(int streams, int width, int rx, int side) {
        Link link = links.receive("per-use", RandomLinks.alphabet(streams, width, side), rx);
        for (LlrBatch priors : new LlrBatch[] {null, links.priors(link)}) {
            assertThat(RandomLinks.llrs(new KBestPlugin(), ALL, link, priors).values())
                    .containsExactly(
                            RandomLinks.llrs(new MlPlugin(), Map.of(), link, priors)
                                    .values(),
                            within(5e-3f));
        }
        assertThat(decisions(new KBestPlugin().create(link, new Settings(ALL)), link))
                .isEqualTo(decisions(new MaximumLikelihood(link), link));
    }

    private static int[] decisions(Receiver receiver, Link link) {
        LabelBatch labels = link.newLabels();
        receiver.detect(link.observation(), labels);
        return labels.labels();
    }
}
