package org.smradio.plugins.receivers;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.plugins.receivers.kbest.KBest;

/** The receiver {@code k-best}, a breadth-first tree search over the streams of each independent use. */
@Component
public final class KBestPlugin implements ReceiverPlugin {
    private static final Param<Integer> SURVIVORS = Param.integer("survivors", 64)
            .range(1, 4096)
            .help("Number of candidates that are kept after each stream. The time is proportional to it.");

    /** The costs of this many nodes take 32 MB. */
    private static final long MAX_NODES = 1 << 19;

    @Override
    public Description describe() {
        return Description.of(
                "k-best",
                "Breadth-first tree search over the streams, close to ML. It also works with rx < tx.",
                SURVIVORS);
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PerUseView.class);
    }

    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public Support supports(Link link, Settings settings) {
        Alphabet alphabet = link.alphabet();
        int survivors = settings.get(SURVIVORS);
        long nodes = KBest.nodes(alphabet, survivors);
        if (nodes > MAX_NODES) {
            long most = (MAX_NODES >> alphabet.bitsPerStream()) / (alphabet.streams() - 1) - 1;
            return Support.no(
                            "would visit %d nodes for each use (%d streams of %d bits, %d survivors), and the limit is %d"
                                    .formatted(
                                            nodes, alphabet.streams(), alphabet.bitsPerStream(), survivors, MAX_NODES),
                            most > 0
                                    ? "Set survivors to %d or less, or use fewer bits in a stream.".formatted(most)
                                    : "Use fewer streams, or fewer bits in a stream.")
                    .about(SURVIVORS.name());
        }
        // The streams that come first are not yet told apart by the channel, so all their labels must survive.
        int rank = link.rank() / alphabet.group();
        int blindStreams = Math.max(alphabet.streams() - rank, 0);
        long blindBits = (long) blindStreams * alphabet.bitsPerStream();
        if (Math.pow(2, (double) blindBits) > survivors) {
            return Support.doubtful(
                            "has an error floor with %d streams on a channel of rank %d, unless 2^%d candidates survive"
                                    .formatted(alphabet.streams(), rank, blindBits),
                            "Raise survivors or rx, or use fewer streams.")
                    .about(SURVIVORS.name());
        }
        return Support.yes();
    }

    /** The tree of a single stream has one level, and searching that is ML. */
    @Override
    public Receiver create(Link link, Settings settings) {
        return link.alphabet().streams() == 1 ? new MaximumLikelihood(link) : new KBest(link, settings.get(SURVIVORS));
    }
}
