package org.smradio.plugins.baselines.blockcodes;

import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;

/** Maximum likelihood: group by group, or for the whole lane at once where a DFT ties the groups together. */
final class GroupSearch implements Receiver {
    private final Optional<DenseForm> dense;
    private final SphereSearch search;

    /** {@code [problem][column]}. */
    private final int[][] uses;

    GroupSearch(Link link) {
        Layout layout = ((GroupView) link.observation()).layout();
        int size = usesSearchedTogether(layout);
        dense = layout.spread() ? Optional.of(new DenseForm(link)) : Optional.empty();
        search = new SphereSearch(link.alphabet().constellation(), size);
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
}
