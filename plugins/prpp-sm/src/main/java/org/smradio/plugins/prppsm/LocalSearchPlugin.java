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

/** The receivers that run a {@link LocalSearch}. */
public abstract class LocalSearchPlugin implements ReceiverPlugin {
    @Override
    public List<Class<? extends Observation>> views() {
        return PrppView.CLASSES;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new LocalSearch(link);
    }

    /** The receiver {@code lsd}, the paper's Algorithm 1. */
    @Component(service = ReceiverPlugin.class)
    public static final class Lsd extends LocalSearchPlugin {
        @Override
        public Description describe() {
            return Description.of(
                    "lsd",
                    "Local search for prpp-sm: from an MMSE start, changes one use at a time while the cost falls.");
        }

        /** At full rank the MMSE start becomes exact as the noise vanishes. Below it, the search stops in local minima. */
        @Override
        public Support supports(Link link, Settings settings) {
            return LinearReceiver.supports(link, Equalizer.Criterion.MMSE);
        }
    }

    /** The receiver {@code las}: the same search, with one transmit antenna. */
    @Component(service = ReceiverPlugin.class)
    public static final class Las extends LocalSearchPlugin {
        @Override
        public Description describe() {
            return Description.of(
                    "las",
                    "Likelihood ascent search for prpp: from an MMSE start, changes one point at a time while the cost falls.");
        }

        @Override
        public Support supports(Link link, Settings settings) {
            int tx = link.antennas().tx();
            return tx == 1
                    ? Support.yes()
                    : Support.no("searches the points of one antenna, but tx is " + tx, "Set tx to 1.");
        }
    }
}
