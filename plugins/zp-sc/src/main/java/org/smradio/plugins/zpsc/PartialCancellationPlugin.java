package org.smradio.plugins.zpsc;

import java.util.Arrays;
import java.util.List;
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
    private static final int MAX_SEARCH_BITS = ExhaustiveSearch.MAX_BITS;

    private final Description description;

    PartialCancellationPlugin(String name, String summary) {
        description = Description.of(name, summary + " Needs rx·(K + P − 1) ≥ tx·K.");
    }

    abstract Subsystems subsystems(Link link, int frame);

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
        if (bits > MAX_SEARCH_BITS) {
            return Support.no(
                    "would search 2^%d candidates for each use, and the limit is 2^%d".formatted(bits, MAX_SEARCH_BITS),
                    "Use fewer streams or a smaller modulation.");
        }
        return BandLimits.check(link, false);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        Subsystems[] frames = new Subsystems[BandLimits.frames(link).frames()];
        Arrays.setAll(frames, frame -> subsystems(link, frame));
        return link.observation() instanceof AlamoutiView
                ? new AlamoutiSearch(link, frames[0], frames[1])
                : new VectorSearch(link, frames);
    }

    /** The receiver {@code pic}: the paper's PIC-R. */
    @Component(service = ReceiverPlugin.class)
    public static final class Pic extends PartialCancellationPlugin {
        public Pic() {
            super("pic", "For each use of a zp-sc frame: projects all other uses away, then searches its vectors.");
        }

        @Override
        Subsystems subsystems(Link link, int frame) {
            return new ProjectedSubsystems(link, frame);
        }
    }

    /** The receiver {@code pic-sic}: the paper's PIC-R-SIC. */
    @Component(service = ReceiverPlugin.class)
    public static final class PicSic extends PartialCancellationPlugin {
        public PicSic() {
            super("pic-sic", "As pic, from the last use back, but subtracts the uses that it has decided.");
        }

        @Override
        Subsystems subsystems(Link link, int frame) {
            return new SuccessiveSubsystems(link, frame);
        }
    }
}
