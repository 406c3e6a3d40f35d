package org.smradio.plugins.baselines.blockcodes;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.detection.MmsePic;

/** The receivers of the block codes. They need only one receive antenna. */
public abstract class GroupReceiverPlugin implements ReceiverPlugin {
    private final Description description;

    GroupReceiverPlugin(String name, String summary) {
        description = Description.of(name, summary);
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(GroupView.class);
    }

    /** The receiver {@code zf} for the block codes. */
    @Component(service = ReceiverPlugin.class)
    public static final class GroupZf extends GroupReceiverPlugin {
        public GroupZf() {
            super("zf", "Zero forcing on each group of a block code, then the nearest point.");
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new GroupEqualizer(link, Equalizer.Criterion.ZF);
        }
    }

    /** The receiver {@code mmse} for the block codes. */
    @Component(service = ReceiverPlugin.class)
    public static final class GroupMmse extends GroupReceiverPlugin {
        public GroupMmse() {
            super("mmse", "Unbiased linear MMSE on each group of a block code, then the nearest point.");
        }

        @Override
        public boolean takesPriors() {
            return true;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new MmsePic(link, new GroupEqualizer(link, Equalizer.Criterion.MMSE), GroupPicSolver::new);
        }
    }

    /** The receiver {@code ml} for the block codes. */
    @Component(service = ReceiverPlugin.class)
    public static final class GroupMl extends GroupReceiverPlugin {
        /** At a very low SNR the search visits nearly every candidate. */
        private static final int MAX_SEARCH_BITS = 24;

        public GroupMl() {
            super(
                    "ml",
                    "Maximum likelihood for a block code, by a sphere search among up to 2^" + MAX_SEARCH_BITS
                            + " candidates.");
        }

        @Override
        public Support supports(Link link, Settings settings) {
            Layout layout = ((GroupView) link.observation()).layout();
            int uses = GroupMlDetector.usesSearchedTogether(layout);
            int bits = link.alphabet().bitsPerUse();
            if (uses * bits <= MAX_SEARCH_BITS) {
                return Support.yes();
            }
            int size = layout.design().size();
            int groups = MAX_SEARCH_BITS / (size * bits);
            return Support.no(
                    "would search 2^" + uses * bits + " candidates for " + uses + " uses of " + bits
                            + " bits, and the limit is 2^" + MAX_SEARCH_BITS,
                    groups == 0
                            ? "Use a modulation of at most " + MAX_SEARCH_BITS / size + " bits."
                            : "Use at most " + groups * size / layout.blocks() + " subcarriers, or the waveform ofdm.");
        }

        @Override
        public boolean takesPriors() {
            return true;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new GroupMlDetector(link);
        }
    }
}
