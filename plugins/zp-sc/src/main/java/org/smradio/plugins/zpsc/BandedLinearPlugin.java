package org.smradio.plugins.zpsc;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.BandedEqualizer;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.Slicer;
import org.smradio.dsp.detection.MmsePic;

/** The linear receivers on zero-padded frames. */
public abstract class BandedLinearPlugin implements ReceiverPlugin {
    private final Description description;
    private final Equalizer.Criterion criterion;

    BandedLinearPlugin(String name, String summary, Equalizer.Criterion criterion) {
        description = Description.of(name, summary);
        this.criterion = criterion;
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(BandedView.class);
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Support supports(Link link, Settings settings) {
        return BandLimits.check(link, criterion == Equalizer.Criterion.MMSE);
    }

    @Override
    public boolean takesPriors() {
        return criterion == Equalizer.Criterion.MMSE;
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        BandedEqualizer equalizer = new BandedEqualizer(link, criterion);
        Slicer slicer = new Slicer(link.alphabet(), link.uses());
        SoftReceiver linear = new SoftReceiver() {
            @Override
            public void detect(Observation observation, LabelBatch decided) {
                slicer.decide(equalizer.equalize((BandedView) observation), decided);
            }

            @Override
            public void weigh(Observation observation, LlrBatch llrs) {
                equalizer.weigh((BandedView) observation, llrs);
            }
        };
        return takesPriors() ? new MmsePic(link, linear, BandedPicSolver::new) : linear;
    }

    /** The receiver {@code zf} on zero-padded frames. */
    @Component(service = ReceiverPlugin.class)
    public static final class BandedZf extends BandedLinearPlugin {
        public BandedZf() {
            super("zf", "Zero forcing over a zp-sc frame. Needs rx·(K + P − 1) ≥ tx·K.", Equalizer.Criterion.ZF);
        }
    }

    /** The receiver {@code mmse} on zero-padded frames. */
    @Component(service = ReceiverPlugin.class)
    public static final class BandedMmse extends BandedLinearPlugin {
        public BandedMmse() {
            super("mmse", "Unbiased linear MMSE over a zp-sc frame.", Equalizer.Criterion.MMSE);
        }
    }
}
