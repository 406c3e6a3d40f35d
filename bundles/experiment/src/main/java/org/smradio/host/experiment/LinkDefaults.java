package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.stage.Coherence;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.phy.plugin.Kind;

/** Spells out the defaults in which a live link differs from a simulation. */
final class LinkDefaults {
    static final Param<Coherence> COHERENCE =
            Param.choice("coherence", Coherence.class).unlessGiven("frame");

    private static final String ESTIMATOR = "smoothed";
    static final String DOPPLER = "doppler_hz";

    private LinkDefaults() {}

    static Draft withEstimator(Draft draft) {
        String key = Kind.ESTIMATOR.key();
        Section section = draft.section(key);
        return section.name().isPresent()
                ? draft
                : draft.with(key, List.of(section.named(key, new Node.Scalar(ESTIMATOR, section.place()))));
    }

    /** A fading channel without Doppler is drawn once for each frame. */
    static Draft withCoherence(Draft draft, Plugins plugins, Binder binder) {
        String key = Kind.CHANNEL.key();
        Section section = draft.section(key);
        List<Param<?>> params = plugins.nameIn(Kind.CHANNEL, section)
                .map(name -> plugins.params(Kind.CHANNEL, name))
                .orElse(List.of());
        boolean fades = Binder.find(params, COHERENCE.name())
                .filter(param -> param.choices().contains("frame"))
                .isPresent();
        boolean moves = Binder.find(params, DOPPLER)
                .flatMap(param -> section.find(DOPPLER).map(entry -> binder.value(param, entry.value())))
                .filter(hz -> !hz.text().equals("0"))
                .isPresent();
        if (!fades || moves || section.find(COHERENCE.name()).isPresent()) {
            return draft;
        }
        Entry frame = new Entry(COHERENCE.name(), new Node.Scalar("frame", section.place()), section.place());
        return draft.with(key, List.of(section.plus(List.of(frame))));
    }
}
