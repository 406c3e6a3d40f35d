package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.linalg.BandedGram;

/** Checks a link for the receivers that factor HᴴH. */
final class BandLimits {
    static final long MAX_MEGABYTES = 256;

    private BandLimits() {}

    /** The frames of a link that has a {@link BandedView} or an {@link AlamoutiView}. */
    static BandedView frames(Link link) {
        return link.observation() instanceof AlamoutiView pairs ? pairs.frames() : (BandedView) link.observation();
    }

    /**
     * A frame needs as many equations as it has unknowns.
     *
     * @param loaded whether the receiver runs with fewer, at the price of an error floor
     */
    static Support check(Link link, boolean loaded) {
        return checkEquations(link, loaded).and(checkMemory(link));
    }

    private static Support checkEquations(Link link, boolean loaded) {
        BandedView view = frames(link);
        int tx = link.antennas().tx();
        int rx = link.antennas().rx();
        int uses = view.usesPerFrame();
        int samples = BandedGram.samplesReached(view, link);
        int taps = samples - uses + 1;
        if (samples == 0) {
            return Support.no(
                    "needs a path of the channel within the guard interval, but all arrive later",
                    "Lengthen waveform.guard, or shorten the delays.");
        }
        if (link.rank() * samples >= tx * uses) {
            return Support.yes();
        }
        String cause;
        String fix;
        if (link.rank() == rx) {
            cause = "rx·(K + P − 1) ≥ tx·K, but rx is %d and tx is %d, with K = %d symbols and P = %d %s"
                    .formatted(rx, tx, uses, taps, taps == 1 ? "tap" : "taps");
            // Paths far apart reach fewer samples as the frame gets shorter, so count each as one tap.
            int paths = link.delays().isEmpty()
                    ? taps
                    : Math.min(taps, link.delays().size());
            int mostUses = rx * (paths - 1) / (tx - rx);
            fix = "Set rx to %d or more".formatted((tx * uses + samples - 1) / samples)
                    + (mostUses > 0 ? ", or waveform.symbols to %d or less.".formatted(mostUses) : ".");
        } else {
            cause = "a channel of rank tx, but its rank is %d and tx is %d".formatted(link.rank(), tx);
            fix = "Use a fading channel, such as rayleigh.";
        }
        return loaded
                ? Support.doubtful("has an error floor without " + cause, fix)
                : Support.no("needs " + cause, fix);
    }

    private static Support checkMemory(Link link) {
        BandedView view = frames(link);
        long tx = link.antennas().tx();
        long entries = link.uses() * tx * tx * BandedGram.lags(view, link.taps());
        long megabytes = (entries * 2 * Float.BYTES * LANES) >> 20;
        return megabytes <= MAX_MEGABYTES
                ? Support.yes()
                : Support.no(
                        "would need %d MB for the banded matrix of a frame, and the limit is %d MB"
                                .formatted(megabytes, MAX_MEGABYTES),
                        "Use fewer symbols, taps or transmit antennas.");
    }
}
