package org.smradio.plugins.halfsymbol;

import java.util.List;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;

/** The base of {@code threshold} and {@code pair-ml}: their view, and the limits of a search over pairs. */
abstract class PairReceiverPlugin implements ReceiverPlugin {
    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(HalfSymbolView.class);
    }

    /** Refuses pairs of too many bits, and warns of an alphabet whose pairs are not all different. */
    static Support supportsPairs(Link link) {
        int bits = 2 * link.alphabet().bitsPerUse();
        if (bits > PairAlphabet.MAX_BITS) {
            return Support.no(
                    "would choose among 2^" + bits + " pairs of uses, and the limit is 2^" + PairAlphabet.MAX_BITS,
                    "Use a smaller modulation, fewer antennas or streams, or the waveform ofdm.");
        }
        return new PairAlphabet(link).check();
    }

    /** Half of the antennas send at once, so ZF needs a channel of that rank. */
    static Support supportsRank(Link link, Support.Verdict otherwise) {
        int tx = link.antennas().tx();
        int rx = link.antennas().rx();
        if (link.rank() >= tx / 2) {
            return Support.yes();
        }
        String cause = rx < tx / 2
                ? "rx ≥ tx/2, but rx is " + rx + " and tx is " + tx
                : "a channel of rank tx/2, but its rank is " + link.rank() + " and tx is " + tx;
        String fix = rx < tx / 2 ? "Set rx to " + tx / 2 + " or more." : "Use a fading channel, such as rayleigh.";
        return otherwise == Support.Verdict.IMPOSSIBLE
                ? Support.no("needs " + cause, fix)
                : Support.doubtful("has an error floor on a multipath channel unless it has " + cause, fix);
    }
}
