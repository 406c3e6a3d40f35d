package org.smradio.plugins.receivers;

import java.util.List;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.detection.CellPicSolver;
import org.smradio.dsp.detection.MmsePic;

/** The linear receivers, {@code zf} and {@code mmse}. */
abstract class LinearPlugin implements ReceiverPlugin {
    private final Description description;
    private final Equalizer.Criterion criterion;

    LinearPlugin(Description description, Equalizer.Criterion criterion) {
        this.description = description;
        this.criterion = criterion;
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(PerUseView.class, CirculantView.class, LinearView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        return LinearReceiver.supports(link, criterion);
    }

    @Override
    public boolean takesPriors() {
        return criterion == Equalizer.Criterion.MMSE;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        LinearReceiver linear = new LinearReceiver(link, criterion);
        return takesPriors() ? new MmsePic(link, linear, CellPicSolver::new) : linear;
    }
}
