package org.smradio.plugins.glpsm;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;

/** The receiver {@code mmse-osic}. */
@Component
public final class MmseOsicPlugin implements ReceiverPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "mmse-osic", "MMSE with ordered successive interference cancellation, strongest stream first.");
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PerUseView.class, CirculantView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        return LinearReceiver.supports(link, Equalizer.Criterion.MMSE);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new MmseOsic(link);
    }
}
