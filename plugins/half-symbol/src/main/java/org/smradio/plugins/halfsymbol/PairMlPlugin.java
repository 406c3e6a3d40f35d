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
            .help("Whether each half is weighted by its own noise variance, or both are assumed equal.");

    @Override
    public Description describe() {
        return Description.of(
                "pair-ml",
                "ML detection of each pair of subcarriers on half-symbol, among up to 2^" + PairAlphabet.MAX_BITS
                        + " pairs.",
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
