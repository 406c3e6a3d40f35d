package org.smradio.plugins.prppsm;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.dsp.detection.ExpectationPropagation;

/** The receiver {@code ep} for prpp and prpp-sm. */
@Component
public final class EpPlugin implements ReceiverPlugin {
    private static final Param<Integer> ITERATIONS = ExpectationPropagation.iterations(12);
    private static final Param<Double> DAMPING = ExpectationPropagation.damping(0.8);

    private static final int MIN_GOOD_SIZE = 10;

    @Override
    public Description describe() {
        return Description.of(
                "ep",
                "Expectation propagation for prpp and prpp-sm, which ties each use's antenna, point and sample together.",
                ITERATIONS,
                DAMPING);
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return PrppView.CLASSES;
    }

    /** Its Gaussian approximations are of sums over a group's uses, and so need a large group. */
    @Override
    public Support supports(Link link, Settings settings) {
        int size = PrppView.phasesOf(link).size();
        int tx = link.antennas().tx();
        if (tx > 1 && link.rank() == 1) {
            return Support.doubtful(
                    "has an error floor with several transmit antennas and a channel of rank 1",
                    "Set rx to 2 or more on a fading channel, or use ml.");
        }
        return size >= MIN_GOOD_SIZE
                ? Support.yes()
                : Support.doubtful(
                        "may have an error floor when the precoder's size is only " + size,
                        "Use the receiver ml, or a size of %d or more.".formatted(MIN_GOOD_SIZE));
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new ExpectationPropagation(link, new PhaseModel(link), settings.get(ITERATIONS), settings.get(DAMPING));
    }
}
