package org.smradio.plugins.lpsm;

import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;

/** The receivers that try all blocks whose spatial symbols differ from a linear decision in at most e slots. */
public abstract class CandidateSearchPlugin implements ReceiverPlugin {
    static final Param<Integer> ERRORS = Param.integer("errors", 1)
            .range(0, 16)
            .help("Largest number of spatial symbols in a block that a candidate changes (the paper's e).");

    /** Multiplications for one block; about a second's work. */
    private static final double MAX_WORK = 2e9;

    private static final int MAX_MEGABYTES = 256;

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(CirculantView.class);
    }

    @Override
    public double multiplications(Link link, Settings settings) {
        int slots = link.uses() * link.alphabet().streams();
        int errors = settings.get(ERRORS);
        return candidates(slots, link.alphabet().spatial().rows(), errors) * workOfACandidate(slots, errors);
    }

    /** In multiplications. */
    abstract double workOfACandidate(int slots, int errors);

    /**
     * Refuses a search that takes too long or too much memory.
     *
     * @param allLags whether candidates need the products of columns in different uses
     */
    final Support checkSize(Link link, int errors, boolean allLags) {
        int slots = link.uses() * link.alphabet().streams();
        double candidates = candidates(slots, link.alphabet().spatial().rows(), errors);
        double work = candidates * workOfACandidate(slots, errors);
        if (work > MAX_WORK) {
            String reason = String.format(
                    Locale.ROOT,
                    "would try %.3g candidates with %.1e multiplications for each block, and the limit is %.0e",
                    candidates,
                    work,
                    MAX_WORK);
            return Support.no(reason, errors > 1 ? "Lower errors, or use fewer subcarriers." : "Use fewer subcarriers.")
                    .about(ERRORS.name());
        }
        double megabytes = SpatialGram.bytes(link, allLags) / (1 << 20);
        if (megabytes > MAX_MEGABYTES) {
            return Support.no(
                    String.format(
                            Locale.ROOT,
                            "would need %.0f MB for the products of %d spatial vectors, and the limit is %d MB",
                            megabytes,
                            link.alphabet().streams()
                                    * link.alphabet().spatial().rows(),
                            MAX_MEGABYTES),
                    "Use a precoder with fewer spatial vectors, or the receiver ep.");
        }
        return Support.yes();
    }

    /** The paper's z + 1 = Σₘ C(slots, m)·(vectors − 1)ᵐ. */
    private static double candidates(int slots, int vectors, int errors) {
        double sum = 1;
        double term = 1;
        for (int m = 1; m <= Math.min(errors, slots); m++) {
            term *= (slots - m + 1.0) / m * (vectors - 1);
            sum += term;
        }
        return sum;
    }

    /** The receiver {@code immse} (section III-D). */
    @Component(service = ReceiverPlugin.class)
    public static final class ImmseSearch extends CandidateSearchPlugin {
        @Override
        public Description describe() {
            return Description.of(
                    "immse",
                    "Improved MMSE: tries other spatial symbols than the MMSE decision, and keeps the most likely block.",
                    ERRORS);
        }

        @Override
        public Support supports(Link link, Settings settings) {
            int errors = settings.get(ERRORS);
            return checkSize(link, errors, errors > 1).and(LinearReceiver.supports(link, Equalizer.Criterion.MMSE));
        }

        @Override
        double workOfACandidate(int slots, int errors) {
            return 8.0 * errors;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new Immse(link, settings.get(ERRORS));
        }
    }

    /** The receiver {@code near-ml} (section III-C). */
    @Component(service = ReceiverPlugin.class)
    public static final class NearMlSearch extends CandidateSearchPlugin {
        private static final Param<Equalizer.Criterion> EQUALIZER = Param.choice("equalizer", Equalizer.Criterion.class)
                .byDefault(Equalizer.Criterion.MMSE)
                .help("The linear equaliser of both steps.");

        @Override
        public Description describe() {
            return Description.of(
                    "near-ml",
                    "Near-ML: like immse, but equalises the points again for each candidate. For small blocks.",
                    ERRORS,
                    EQUALIZER);
        }

        @Override
        public Support supports(Link link, Settings settings) {
            return checkSize(link, settings.get(ERRORS), true)
                    .and(LinearReceiver.supports(link, settings.get(EQUALIZER)));
        }

        @Override
        double workOfACandidate(int slots, int errors) {
            return Math.pow(slots, 3) / 6 + 2.0 * slots * slots + 100;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new NearMl(link, settings.get(EQUALIZER), settings.get(ERRORS));
        }
    }
}
