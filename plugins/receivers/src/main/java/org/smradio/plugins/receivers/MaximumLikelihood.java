package org.smradio.plugins.receivers;

import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.Priors;

/** Minimises ‖y − H·x‖² over the alphabet: use by use where the uses are independent, or else for the whole block. */
final class MaximumLikelihood implements SisoReceiver {
    private final ComplexTable spatial;
    private final Optional<DenseForm> dense;
    private final int searches;
    private final ComplexBatch channel;
    private final ComplexBatch columns;
    private final ExhaustiveSearch search;

    MaximumLikelihood(Link link) {
        Alphabet alphabet = link.alphabet();
        spatial = alphabet.spatial();
        dense = link.observation() instanceof PerUseView ? Optional.empty() : Optional.of(new DenseForm(link));
        int uses = usesSearchedTogether(link);
        searches = link.uses() / uses;
        int rows = ((LinearView) link.observation()).denseRows() / searches;
        channel = new ComplexBatch(1, rows, uses * alphabet.antennas());
        columns = new ComplexBatch(1, rows, uses * alphabet.streams() * spatial.rows());
        search = new ExhaustiveSearch(alphabet, uses);
    }

    static int usesSearchedTogether(Link link) {
        return link.observation() instanceof PerUseView ? 1 : link.uses();
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        for (int use = 0; use < searches; use++) {
            search.run(columns, load(observation, use), use, decided);
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        for (int use = 0; use < searches; use++) {
            search.weigh(columns, load(observation, use), use, observation.noiseVariance(), llrs);
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        for (int use = 0; use < searches; use++) {
            search.weigh(columns, load(observation, use), use, observation.noiseVariance(), priors, extrinsic);
        }
        Priors.subtract(priors, extrinsic);
    }

    /** Fills the columns for the search that starts at a use, and returns what holds its y. */
    private ComplexBatch load(Observation observation, int use) {
        if (observation instanceof PerUseView view) {
            channel.copyFrom(view.channel(), use, 0, 1);
            Rows.project(spatial, channel, columns);
            return view.received();
        }
        DenseForm form = dense.orElseThrow();
        form.load(observation);
        Rows.project(spatial, form.channel(), columns);
        return form.received();
    }
}
