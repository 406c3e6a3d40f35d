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

/** The receiver {@code ml} for prpp and prpp-sm. */
@Component
public final class MlPlugin implements ReceiverPlugin {
    private static final int MAX_SEARCH_BITS = 24;

    @Override
    public Description describe() {
        return Description.of(
                "ml",
                "Maximum likelihood for prpp and prpp-sm, with up to %d bits precoded together."
                        .formatted(MAX_SEARCH_BITS));
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return PrppView.CLASSES;
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int size = PrppView.phasesOf(link).size();
        int bitsPerUse = link.alphabet().bitsPerUse();
        if (size * bitsPerUse <= MAX_SEARCH_BITS) {
            return Support.yes();
        }
        return Support.no(
                "would search 2^%d candidates (%d uses of %d bits), and the limit is 2^%d"
                        .formatted(size * bitsPerUse, size, bitsPerUse, MAX_SEARCH_BITS),
                "Set the precoder's size to %d or less.".formatted(MAX_SEARCH_BITS / bitsPerUse));
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new MaximumLikelihood(link);
    }
}
