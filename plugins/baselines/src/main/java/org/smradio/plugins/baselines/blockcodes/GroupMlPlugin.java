package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code ml} for the block codes. */
@Component(service = ReceiverPlugin.class)
public final class GroupMlPlugin extends GroupReceiverPlugin {
    /** At a very low SNR the search visits nearly every candidate. */
    private static final int MAX_SEARCH_BITS = 24;

    public GroupMlPlugin() {
        super(
                "ml",
                "Maximum likelihood for a block code, by a sphere search among up to 2^" + MAX_SEARCH_BITS
                        + " candidates.");
    }

    @Override
    public Support supports(Link link, Settings settings) {
        Layout layout = ((GroupView) link.observation()).layout();
        int uses = GroupSearch.usesSearchedTogether(layout);
        int bits = link.alphabet().bitsPerUse();
        if (uses * bits <= MAX_SEARCH_BITS) {
            return Support.yes();
        }
        int size = layout.design().size();
        int groups = MAX_SEARCH_BITS / (size * bits);
        return Support.no(
                "would search 2^" + uses * bits + " candidates for " + uses + " uses of " + bits
                        + " bits, and the limit is 2^" + MAX_SEARCH_BITS,
                groups == 0
                        ? "Use a modulation of at most " + MAX_SEARCH_BITS / size + " bits."
                        : "Use at most " + groups * size / layout.blocks() + " subcarriers, or the waveform ofdm.");
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new GroupSearch(link);
    }
}
