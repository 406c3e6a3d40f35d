package org.smradio.plugins.lpsm;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code near-ml} (section III-C). */
@Component(service = ReceiverPlugin.class)
public final class NearMlPlugin extends CandidateSearchPlugin {
    private static final Param<Equalizer.Criterion> EQUALIZER = Param.choice("equalizer", Equalizer.Criterion.class)
            .byDefault(Equalizer.Criterion.MMSE)
            .help("The linear equaliser of both steps.");

    @Override
    public Description describe() {
        return Description.of(
                "near-ml",
                "As immse, but equalises the points anew for each candidate. For small blocks.",
                ERRORS,
                EQUALIZER);
    }

    @Override
    boolean needsAllLags(int errors) {
        return true;
    }

    @Override
    double work(int slots, int errors) {
        return Math.pow(slots, 3) / 6 + 2.0 * slots * slots + 100;
    }

    @Override
    Equalizer.Criterion criterion(Settings settings) {
        return settings.get(EQUALIZER);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new NearMl(link, criterion(settings), settings.get(ERRORS));
    }
}
