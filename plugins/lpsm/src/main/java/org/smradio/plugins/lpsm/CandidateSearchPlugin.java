package org.smradio.plugins.lpsm;

import java.util.List;
import java.util.Locale;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;

/** The receivers that try all blocks whose spatial symbols differ from a linear decision in at most e slots. */
abstract class CandidateSearchPlugin implements ReceiverPlugin {
    static final Param<Integer> ERRORS = Param.integer("errors", 1)
            .range(0, 16)
            .help("The most spatial symbols in a block that a candidate changes (the paper's e).");

    /** Multiplications for one block; about a second's work. */
    private static final double MAX_WORK = 2e9;

    private static final int MAX_MEGABYTES = 256;

    /** Whether candidates need the products of columns in different uses. */
    abstract boolean needsAllLags(int errors);

    /** Multiplications for one candidate. */
    abstract double work(int slots, int errors);

    abstract Equalizer.Criterion criterion(Settings settings);

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(CirculantView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int slots = link.uses() * link.alphabet().streams();
        int errors = settings.get(ERRORS);
        double candidates = candidates(slots, link.alphabet().spatial().rows(), errors);
        double work = candidates * work(slots, errors);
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
        double megabytes = SpatialGram.bytes(link, needsAllLags(errors)) / (1 << 20);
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
        return LinearReceiver.supports(link, criterion(settings));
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
}
