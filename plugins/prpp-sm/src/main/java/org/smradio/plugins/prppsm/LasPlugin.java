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

/** The receiver {@code las}: the search of {@code lsd}, with one transmit antenna. */
@Component
public final class LasPlugin implements ReceiverPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "las",
                "Likelihood ascent search for prpp: from an MMSE start, changes one point at a time while the cost falls.");
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return PrppView.CLASSES;
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int tx = link.antennas().tx();
        return tx == 1
                ? Support.yes()
                : Support.no("searches the points of one antenna, but tx is " + tx, "Set tx to 1.");
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new LocalSearch(link);
    }
}
