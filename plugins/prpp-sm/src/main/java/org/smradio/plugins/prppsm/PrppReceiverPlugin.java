package org.smradio.plugins.prppsm;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.detection.ExpectationPropagation;
import org.smradio.dsp.detection.LlrCorrections;

/** The receivers for prpp and prpp-sm. */
public abstract class PrppReceiverPlugin implements ReceiverPlugin {
    /** Naming the subclass ranks these receivers before one for dense matrices. */
    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PrppView.class, LinearPrppView.class);
    }

    abstract static class LocalSearching extends PrppReceiverPlugin {
        @Override
        public Receiver create(Link link, Settings settings) {
            return new LocalSearch(link);
        }
    }

    /** The receiver {@code lsd}, the paper's Algorithm 1. */
    @Component(service = ReceiverPlugin.class)
    public static final class Lsd extends LocalSearching {
        @Override
        public Description describe() {
            return Description.of(
                    "lsd", "Local search for prpp-sm: improves the MMSE decision one channel use at a time.");
        }

        /** At full rank the MMSE start becomes exact as the noise vanishes. Below it, the search stops in local minima. */
        @Override
        public Support supports(Link link, Settings settings) {
            return LinearReceiver.supports(link, Equalizer.Criterion.MMSE);
        }
    }

    /** The receiver {@code las}: the same search, with one transmit antenna. */
    @Component(service = ReceiverPlugin.class)
    public static final class Las extends LocalSearching {
        @Override
        public Description describe() {
            return Description.of(
                    "las", "Likelihood ascent search for prpp: improves the MMSE decision one point at a time.");
        }

        @Override
        public Support supports(Link link, Settings settings) {
            int tx = link.antennas().tx();
            return tx == 1
                    ? Support.yes()
                    : Support.no("needs a single transmit antenna, but tx is " + tx, "Set tx to 1.");
        }
    }

    /** The receiver {@code ml}. */
    @Component(service = ReceiverPlugin.class)
    public static final class Ml extends PrppReceiverPlugin {
        private static final int MAX_SEARCH_BITS = 24;

        @Override
        public Description describe() {
            return Description.of(
                    "ml",
                    "Maximum likelihood for prpp and prpp-sm, with up to %d bits precoded together."
                            .formatted(MAX_SEARCH_BITS));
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
        public boolean takesPriors() {
            return true;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new MaximumLikelihood(link);
        }
    }

    /** The receiver {@code ep}. */
    @Component(service = ReceiverPlugin.class)
    public static final class Ep extends PrppReceiverPlugin {
        private static final Param<Integer> ITERATIONS =
                ExpectationPropagation.iterations().byDefault(12);
        private static final Param<Double> DAMPING =
                ExpectationPropagation.damping().byDefault(0.8);

        private static final int MIN_GOOD_SIZE = 10;

        @Override
        public Description describe() {
            return Description.of(
                    "ep",
                    "Expectation propagation for prpp and prpp-sm, jointly over the antennas and the points.",
                    ITERATIONS,
                    DAMPING,
                    LlrCorrections.TAIL_WEIGHT,
                    LlrCorrections.VARIANCE_CHECK,
                    LlrCorrections.FIRST_WEIGHT);
        }

        @Override
        public Settings complete(Link link, Settings settings) {
            return PhaseModel.fittedCorrections(link).complete(settings);
        }

        @Override
        public boolean takesPriors() {
            return true;
        }

        /** Its Gaussian approximations are of sums over a group's uses, and so need a large group. */
        @Override
        public Support supports(Link link, Settings settings) {
            int size = PrppView.phasesOf(link).size();
            int tx = link.antennas().tx();
            if (tx > 1 && link.rank() == 1) {
                return Support.doubtful(
                        "has an error floor with several transmit antennas and a channel of rank 1",
                        "Set rx to 2 or more on a fading channel, or use ml.");
            }
            return size >= MIN_GOOD_SIZE
                    ? Support.yes()
                    : Support.doubtful(
                            "may have an error floor when the precoder's size is only " + size,
                            "Use the receiver ml, or a size of %d or more.".formatted(MIN_GOOD_SIZE));
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new ExpectationPropagation(
                    link,
                    new PhaseModel(link),
                    settings.get(ITERATIONS),
                    settings.get(DAMPING),
                    LlrCorrections.of(settings));
        }
    }
}
