package org.smradio.plugins.receivers;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.detection.ExpectationPropagation;
import org.smradio.plugins.receivers.ep.LinearModel;

/** The receiver {@code ep}, for every link that is linear in the alphabet's vectors. */
@Component
public final class EpPlugin implements ReceiverPlugin {
    private static final Param<Integer> ITERATIONS = ExpectationPropagation.iterations(5);
    private static final Param<Double> DAMPING = ExpectationPropagation.damping(0.7);
    private static final Param<Integer> EXACT_BITS = Param.integer("exact_bits", 0)
            .range(0, 16)
            .help("On ofdm and flat, exact ML replaces EP up to this many bits for each use. With 0 it never does.");

    /** The largest table of the spatial vectors' outer products. */
    private static final long MAX_PRODUCTS = 1 << 22;

    private static final int MIN_GOOD_USES = 12;

    @Override
    public Description describe() {
        return Description.of(
                "ep",
                "Expectation propagation: iterated MMSE with priors matched to the alphabet. Also for rx < tx.",
                ITERATIONS,
                DAMPING,
                EXACT_BITS);
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PerUseView.class, CirculantView.class, BandedView.class, LinearView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        if (isExact(link, settings)) {
            return Support.yes();
        }
        Alphabet alphabet = link.alphabet();
        long products = (long) alphabet.spatial().rows() * alphabet.width() * alphabet.width();
        if (products > MAX_PRODUCTS) {
            return Support.no(
                    "would need %d products (spatial vectors · antennas of a stream²), and the limit is %d"
                            .formatted(products, MAX_PRODUCTS),
                    "Use fewer spatial bits or antennas, or more streams.");
        }
        return link.rank() < alphabet.antennas() ? checkLowRank(link) : Support.yes();
    }

    /** EP can detect an underdetermined link if it has more equations than streams, and over many uses. */
    private static Support checkLowRank(Link link) {
        int rx = link.antennas().rx();
        int tx = link.alphabet().antennas();
        if (link.rank() < rx) {
            return LinearReceiver.supports(link, Equalizer.Criterion.MMSE);
        }
        String cause = "may have an error floor with rx %d below tx %d".formatted(rx, tx);
        int streams = link.alphabet().streams();
        if (rx <= streams) {
            return Support.doubtful(
                    cause + ", unless rx is above the number of streams, which is " + streams,
                    "Set rx to %d or more.".formatted(Math.min(streams + 1, tx)));
        }
        if (link.observation() instanceof PerUseView || link.uses() < MIN_GOOD_USES) {
            return Support.doubtful(
                    cause + ", unless multipath ties %d or more uses together".formatted(MIN_GOOD_USES),
                    "Use a longer block of sc-fdma, cp-sc or zp-sc, or the receiver ml.");
        }
        return Support.yes();
    }

    /** One stream in an independent use meets no interference, so the first posterior of EP is that of ML. */
    private static boolean isExact(Link link, Settings settings) {
        Alphabet alphabet = link.alphabet();
        return link.observation() instanceof PerUseView
                && (alphabet.streams() == 1 || alphabet.bitsPerUse() <= settings.get(EXACT_BITS));
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        if (isExact(link, settings)) {
            return new MaximumLikelihood(link);
        }
        return new ExpectationPropagation(link, new LinearModel(link), settings.get(ITERATIONS), settings.get(DAMPING));
    }
}
