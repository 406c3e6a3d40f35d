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
import org.smradio.dsp.detection.LlrCorrections;
import org.smradio.plugins.receivers.ep.EpVariant;
import org.smradio.plugins.receivers.ep.LinearModel;
import org.smradio.plugins.receivers.ep.QuadratureModel;

/** The receiver {@code ep}, for every link that is linear in the alphabet's vectors. */
@Component
public final class EpPlugin implements ReceiverPlugin {
    private static final Param<EpVariant> VARIANT = Param.choice("variant", EpVariant.class)
            .byDefault(EpVariant.ROBUST)
            .help("The textbook variant skips updates that give a negative variance, and does not correct its LLRs.");
    private static final Param<Integer> ITERATIONS = ExpectationPropagation.iterations()
            .unlessGiven("5; 8 with separate variances for I and Q; 10 for textbook EP");
    private static final Param<Double> DAMPING = ExpectationPropagation.damping()
            .unlessGiven("0.7; 0.2 with separate variances for I and Q, and for textbook EP");
    private static final Param<Integer> BURST_REACH = Param.integer("burst_reach", 2)
            .range(0, 64)
            .help("Channel uses on each side over which variance_check averages, if multipath couples them.");
    private static final Param<Integer> EXACT_BITS = Param.integer("exact_bits", 0)
            .range(0, 16)
            .help("On ofdm and flat, exact ML replaces EP up to this many bits per channel use. 0 turns this off.");

    /** The largest table of the spatial vectors' outer products. */
    private static final long MAX_PRODUCTS = 1 << 22;

    private static final int MIN_GOOD_USES = 12;

    @Override
    public Description describe() {
        return Description.of(
                "ep",
                "Expectation propagation: iterated MMSE with moment matching. It also works with rx < tx.",
                VARIANT,
                ITERATIONS,
                DAMPING,
                EXACT_BITS,
                LlrCorrections.TAIL_WEIGHT,
                LlrCorrections.VARIANCE_CHECK,
                BURST_REACH,
                LlrCorrections.FIRST_WEIGHT);
    }

    /** Damping the natural parameters needs small steps, since one step towards a certain symbol is a large one. */
    @Override
    public Settings complete(Link link, Settings settings) {
        if (settings.get(VARIANT) == EpVariant.TEXTBOOK) {
            return LlrCorrections.NONE.complete(
                    settings.withDefault(ITERATIONS, 10).withDefault(DAMPING, 0.2));
        }
        boolean real = QuadratureModel.fits(link);
        return LlrCorrections.FITTED.complete(
                settings.withDefault(ITERATIONS, real ? 8 : 5).withDefault(DAMPING, real ? 0.2 : 0.7));
    }

    @Override
    public boolean takesPriors() {
        return true;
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
        int group = link.alphabet().group();
        int rx = link.antennas().rx() / group;
        int tx = link.alphabet().antennas() / group;
        if (link.rank() < link.antennas().rx()) {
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
                    cause + ", unless multipath couples %d or more channel uses".formatted(MIN_GOOD_USES),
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
        ExpectationPropagation.Model model = QuadratureModel.fits(link)
                ? new QuadratureModel(link, settings.get(VARIANT))
                : new LinearModel(link, settings.get(VARIANT), settings.get(BURST_REACH));
        return new ExpectationPropagation(
                link, model, settings.get(ITERATIONS), settings.get(DAMPING), LlrCorrections.of(settings));
    }
}
