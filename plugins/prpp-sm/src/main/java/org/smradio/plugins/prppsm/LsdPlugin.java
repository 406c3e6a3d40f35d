package org.smradio.plugins.prppsm;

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
import org.smradio.dsp.LinearReceiver;

/** The receiver {@code lsd}, the paper's Algorithm 1. */
@Component
public final class LsdPlugin implements ReceiverPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "lsd", "Local search for prpp-sm: from an MMSE start, changes one use at a time while the cost falls.");
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return PrppView.CLASSES;
    }

    /** At full rank the start becomes exact as the noise vanishes. Below it, wrong antennas trap the search. */
    @Override
    public Support supports(Link link, Settings settings) {
        return LinearReceiver.supports(link, Equalizer.Criterion.MMSE);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new LocalSearch(link);
    }
}
