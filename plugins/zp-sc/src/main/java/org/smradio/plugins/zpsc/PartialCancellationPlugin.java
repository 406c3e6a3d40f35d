package org.smradio.plugins.zpsc;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.ExhaustiveSearch;

/** The receivers with partial interference cancellation, {@code pic} and {@code pic-sic}. */
public abstract class PartialCancellationPlugin implements ReceiverPlugin {

    private final Description description;
    private final BiFunction<Link, Integer, Subsystems> subsystems;

    PartialCancellationPlugin(String name, String summary, BiFunction<Link, Integer, Subsystems> subsystems) {
        this.subsystems = subsystems;
        description = Description.of(name, summary + " Needs rx·(K + P − 1) ≥ tx·K.");
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(BandedView.class, AlamoutiView.class);
    }

    @Override
    public Support supports(Link link, Settings settings) {
        int bits = link.alphabet().bitsPerUse();
        if (bits > ExhaustiveSearch.MAX_BITS) {
            return Support.no(
                    "would search 2^%d candidates for each use, and the limit is 2^%d"
                            .formatted(bits, ExhaustiveSearch.MAX_BITS),
                    "Use fewer streams or a smaller modulation.");
        }
        return BandLimits.check(link, false);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        Subsystems[] frames = new Subsystems[BandLimits.frames(link).frames()];
        Arrays.setAll(frames, frame -> subsystems.apply(link, frame));
        return link.observation() instanceof AlamoutiView
                ? new AlamoutiSearch(link, frames[0], frames[1])
                : new VectorSearch(link, frames);
    }

    /** The receiver {@code pic}: the paper's PIC-R. */
    @Component(service = ReceiverPlugin.class)
    public static final class Pic extends PartialCancellationPlugin {
        public Pic() {
            super(
                    "pic",
                    "Partial interference cancellation on zp-sc: nulls the other channel uses, and searches each alone.",
                    Subsystems.Projected::new);
        }
    }

    /** The receiver {@code pic-sic}: the paper's PIC-R-SIC. */
    @Component(service = ReceiverPlugin.class)
    public static final class PicSic extends PartialCancellationPlugin {
        public PicSic() {
            super(
                    "pic-sic",
                    "Like pic, with successive cancellation from the last channel use to the first.",
                    Subsystems.Successive::new);
        }
    }
}
