package org.smradio.plugins.baselines.csit;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.LinearPrecoder;
import org.smradio.dsp.LinearPrecoder.Granularity;

/** Spatial modulation with transmit antenna selection. */
@Component
public final class AntennaSelectionPlugin implements PrecoderPlugin {
    /** What the selected antennas maximise. */
    enum Rule {
        NORM,
        DISTANCE
    }

    private static final int MAX_SUBSETS = 1_000_000;
    private static final int MAX_POINTS = 256;

    private static final Param<Integer> ACTIVE = Param.integer("active", 2)
            .range(1, 64)
            .help(
                    "The number of selected antennas, a power of two. Each channel use sends from one of them, so 1 gives selection diversity.");
    private static final Param<Rule> RULE = Param.choice("rule", Rule.class)
            .byDefault(Rule.NORM)
            .help(
                    "Selects the largest channel norms, or the largest minimum Euclidean distance between received vectors.");
    private static final Param<Boolean> PER_SUBCARRIER = Param.flag("per_subcarrier", false)
            .help("Selects for each OFDM subcarrier separately, which needs an RF chain for every antenna.");

    @Override
    public Description describe() {
        return Description.of(
                "antenna-selection",
                "Spatial modulation on the best of the transmit antennas, selected by feedback. It runs only in simulations.",
                ACTIVE,
                RULE,
                PER_SUBCARRIER,
                Feedback.SOURCE,
                Feedback.DELAY);
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int active = settings.get(ACTIVE);
        if (Integer.bitCount(active) != 1) {
            return Support.no(
                            "needs a power of two of active antennas, but active is " + active,
                            "Set active to %d.".formatted(Integer.highestOneBit(Math.min(active, tx))))
                    .about(ACTIVE.name());
        }
        if (active > tx) {
            return Support.no(
                            "cannot select %d antennas when tx is %d".formatted(active, tx),
                            "Set tx to %d or more, or active to %d.".formatted(active, Integer.highestOneBit(tx)))
                    .about(ACTIVE.name());
        }
        if (settings.get(PER_SUBCARRIER) && context.view() != PerUseView.class) {
            return Support.no(
                            "can select for each subcarrier only where each subcarrier carries one use",
                            "Remove per_subcarrier, or use the waveform ofdm.")
                    .about(PER_SUBCARRIER.name());
        }
        Support search = settings.get(RULE) == Rule.DISTANCE ? checkSearch(context, active) : Support.yes();
        return LinearPrecoder.supports(context, granularity(settings)).and(search.about(RULE.name()));
    }

    private static Support checkSearch(PrecoderContext context, int active) {
        int tx = context.antennas().tx();
        double subsets = 1;
        for (int i = 0; i < active; i++) {
            subsets *= (double) (tx - i) / (i + 1);
        }
        if (subsets > MAX_SUBSETS) {
            return Support.no(
                    "would search more than %d subsets for %d of %d antennas".formatted(MAX_SUBSETS, active, tx),
                    "Set rule to norm, or use fewer antennas.");
        }
        int points = context.constellation().size();
        return points <= MAX_POINTS
                ? Support.yes()
                : Support.no(
                        "compares the distances of at most %d points, but the modulation has %d"
                                .formatted(MAX_POINTS, points),
                        "Set rule to norm, or use a smaller modulation.");
    }

    private static Granularity granularity(Settings settings) {
        return settings.get(PER_SUBCARRIER) ? Granularity.PER_SUBCARRIER : Granularity.WIDEBAND;
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return new AntennaSelection(
                context, settings.get(ACTIVE), settings.get(RULE), Feedback.of(settings), granularity(settings));
    }
}
