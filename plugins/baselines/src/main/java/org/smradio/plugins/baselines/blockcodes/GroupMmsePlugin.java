package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code mmse} for the block codes. */
@Component(service = ReceiverPlugin.class)
public final class GroupMmsePlugin extends GroupReceiverPlugin {
    public GroupMmsePlugin() {
        super("mmse", "Unbiased linear MMSE on each group of a block code, then the nearest point.");
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new GroupEqualizer(link, Equalizer.Criterion.MMSE);
    }
}
