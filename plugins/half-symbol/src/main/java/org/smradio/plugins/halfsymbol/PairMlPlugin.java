package org.smradio.plugins.halfsymbol;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code pair-ml}. */
@Component(service = ReceiverPlugin.class)
public final class PairMlPlugin extends PairReceiverPlugin {
    private static final Param<PairMl.Noise> NOISE = Param.choice("noise", PairMl.Noise.class)
            .byDefault(PairMl.Noise.OWN)
            .help("Weight each half by its own noise variance, or take the two as equal.");

    @Override
    public Description describe() {
        return Description.of(
                "pair-ml",
                "For half-symbol: the nearest of all pairs of uses, up to 2^" + PairAlphabet.MAX_BITS + " of them.",
                NOISE);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        return supportsPairs(link).and(supportsRank(link, Support.Verdict.DOUBTFUL));
    }

    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new PairMl(link, settings.get(NOISE));
    }
}
