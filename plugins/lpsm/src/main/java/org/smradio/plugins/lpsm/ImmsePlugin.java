package org.smradio.plugins.lpsm;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code immse} (section III-D). */
@Component(service = ReceiverPlugin.class)
public final class ImmsePlugin extends CandidateSearchPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "immse", "MMSE, then the likeliest block among those with other spatial symbols.", ERRORS);
    }

    @Override
    boolean needsAllLags(int errors) {
        return errors > 1;
    }

    @Override
    double work(int slots, int errors) {
        return 8.0 * errors;
    }

    @Override
    Equalizer.Criterion criterion(Settings settings) {
        return Equalizer.Criterion.MMSE;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new Immse(link, settings.get(ERRORS));
    }
}
