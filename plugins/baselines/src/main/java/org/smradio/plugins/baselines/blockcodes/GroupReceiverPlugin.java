package org.smradio.plugins.baselines.blockcodes;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Equalizer;

/** What the receivers of the block codes share. They need only one receive antenna. */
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
        public Receiver create(Link link, Settings settings) {
            return new GroupEqualizer(link, Equalizer.Criterion.MMSE);
        }
    }
}
