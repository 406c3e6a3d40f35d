package org.smradio.plugins.zpsc;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.linalg.BandedGram;

/** The receiver {@code ml} on zero-padded frames. */
@Component
public final class TrellisPlugin implements ReceiverPlugin {
    private static final int MAX_BRANCH_BITS = 24;
    private static final int MAX_STATE_BITS = 18;

    @Override
    public Description describe() {
        return Description.of(
                "ml",
                "Maximum likelihood over a zp-sc frame, by a trellis of up to 2^%d states, 2^%d branches and %d MB."
                        .formatted(MAX_STATE_BITS, MAX_BRANCH_BITS, BandLimits.MAX_MEGABYTES));
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(BandedView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int bits = link.alphabet().bitsPerUse();
        int lags = BandedGram.lags((BandedView) link.observation(), link.taps());
        if (bits * lags > MAX_BRANCH_BITS || bits * (lags - 1) > MAX_STATE_BITS) {
            return Support.no(
                    ("would need a trellis of 2^%d states and 2^%d branches (%d bits in each use, %d uses in each"
                                    + " sample), and the limits are 2^%d and 2^%d")
                            .formatted(bits * (lags - 1), bits * lags, bits, lags, MAX_STATE_BITS, MAX_BRANCH_BITS),
                    "Use fewer taps, fewer transmit antennas or a smaller modulation.");
        }
        long megabytes = Trellis.bytes(link) >> 20;
        if (megabytes > BandLimits.MAX_MEGABYTES) {
            return Support.no(
                    "would need %d MB for its trellis, and the limit is %d MB"
                            .formatted(megabytes, BandLimits.MAX_MEGABYTES),
                    "Use fewer symbols, fewer taps or a smaller modulation.");
        }
        return Support.yes();
    }

    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new Trellis(link);
    }
}
