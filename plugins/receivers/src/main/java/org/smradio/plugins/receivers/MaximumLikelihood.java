package org.smradio.plugins.receivers;

import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;

/** Minimises ‖y − H·x‖² over the alphabet: use by use where the uses are independent, or else for the whole block. */
final class MaximumLikelihood implements Receiver {
    private final ComplexTable spatial;
    private final Optional<DenseForm> dense;
    private final ComplexBatch channel;
    private final ComplexBatch columns;
    private final ExhaustiveSearch search;

    MaximumLikelihood(Link link) {
        Alphabet alphabet = link.alphabet();
        spatial = alphabet.spatial();
        dense = link.observation() instanceof PerUseView ? Optional.empty() : Optional.of(new DenseForm(link));
        int uses = usesSearchedTogether(link);
        int rows = ((LinearView) link.observation()).denseRows() / (link.uses() / uses);
        channel = new ComplexBatch(1, rows, uses * alphabet.antennas());
        columns = new ComplexBatch(1, rows, uses * alphabet.streams() * spatial.rows());
        search = new ExhaustiveSearch(alphabet, uses);
    }

    static int usesSearchedTogether(Link link) {
        return link.observation() instanceof PerUseView ? 1 : link.uses();
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        if (observation instanceof PerUseView view) {
            for (int use = 0; use < decided.uses(); use++) {
                channel.copyFrom(view.channel(), use, 0, 1);
                Rows.project(spatial, channel, columns);
                search.run(columns, view.received(), use, decided);
            }
        } else {
            DenseForm form = dense.orElseThrow();
            form.load(observation);
            Rows.project(spatial, form.channel(), columns);
            search.run(columns, form.received(), 0, decided);
        }
    }
}
