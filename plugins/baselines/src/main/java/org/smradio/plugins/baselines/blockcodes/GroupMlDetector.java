package org.smradio.plugins.baselines.blockcodes;

import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.detection.Priors;

/** ML detection, group by group, or for the whole lane at once where DFT spreading couples the groups. */
final class GroupMlDetector implements SisoReceiver {
    /** Up to this many bits the LLRs are exact. Beyond it they are max-log, from the sphere decoder. */
    private static final int MAX_EXACT_BITS = 12;

    private final Alphabet alphabet;
    private final Optional<DenseForm> dense;
    private final SphereDecoder search;

    /** {@code [problem][column]}. */
    private final int[][] uses;

    /** Allocated when soft output is first asked for. */
    private ExactGroupLlrs exactLlrs;

    GroupMlDetector(Link link) {
        alphabet = link.alphabet();
        Layout layout = ((GroupView) link.observation()).layout();
        int size = usesSearchedTogether(layout);
        dense = layout.spread() ? Optional.of(new DenseForm(link)) : Optional.empty();
        search = new SphereDecoder(link.alphabet().constellation(), size);
        uses = IntStream.range(0, layout.cells() / size)
                .mapToObj(group -> IntStream.range(0, size)
                        .map(column -> layout.spread() ? column : layout.cell(group, column))
                        .toArray())
                .toArray(int[][]::new);
    }

    static int usesSearchedTogether(Layout layout) {
        return layout.spread() ? layout.cells() : layout.design().size();
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        if (dense.isPresent()) {
            dense.get().load(observation);
            search.run(dense.get().channel(), dense.get().received(), 0, uses[0], decided);
            return;
        }
        GroupView view = (GroupView) observation;
        for (int group = 0; group < uses.length; group++) {
            search.run(view.channel(), view.received(), group, uses[group], decided);
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        findPosteriors((GroupView) observation, null, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        findPosteriors((GroupView) observation, priors, extrinsic);
        Priors.subtract(priors, extrinsic);
    }

    /** @param priors null if there are none */
    private void findPosteriors(GroupView view, LlrBatch priors, LlrBatch llrs) {
        if (dense.isPresent()) {
            dense.get().load(view);
            computeLlrs(dense.get().channel(), dense.get().received(), view.noiseVariance(), priors, llrs);
        } else {
            computeLlrs(view.channel(), view.received(), view.noiseVariance(), priors, llrs);
        }
    }

    private void computeLlrs(
            ComplexBatch channel, ComplexBatch received, float[] noiseVariance, LlrBatch priors, LlrBatch llrs) {
        boolean exact = channel.columns() * alphabet.bitsPerUse() <= MAX_EXACT_BITS;
        if (exact && exactLlrs == null) {
            exactLlrs = new ExactGroupLlrs(alphabet, channel.rows(), channel.columns());
        }
        for (int problem = 0; problem < uses.length; problem++) {
            if (exact) {
                exactLlrs.compute(channel, received, problem, uses[problem], noiseVariance, priors, llrs);
            } else {
                search.computeLlrs(channel, received, problem, uses[problem], noiseVariance, priors, llrs);
            }
        }
    }
}
