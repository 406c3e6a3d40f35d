package org.smradio.plugins.receivers;

import static org.smradio.dsp.ExhaustiveSearch.MAX_BITS;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/** The receiver {@code ml}, by exhaustive search. */
@Component
public final class MlPlugin implements ReceiverPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "ml", "Maximum likelihood, by searching up to 2^%d candidates for each decision.".formatted(MAX_BITS));
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PerUseView.class, LinearView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int bitsPerUse = link.alphabet().bitsPerUse();
        int uses = MaximumLikelihood.usesSearchedTogether(link);
        long bits = (long) uses * bitsPerUse;
        if (bits <= MAX_BITS) {
            return Support.yes();
        }
        String fix = bitsPerUse <= MAX_BITS
                ? "Use at most %d subcarriers, or the waveform ofdm.".formatted(MAX_BITS / bitsPerUse)
                : "Use fewer streams or a smaller modulation.";
        String what = uses == 1 ? "each use" : "each block (%d uses of %d bits)".formatted(uses, bitsPerUse);
        return Support.no(
                "would search 2^%d candidates for %s, and the limit is 2^%d".formatted(bits, what, MAX_BITS), fix);
    }

    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new MaximumLikelihood(link);
    }
}
