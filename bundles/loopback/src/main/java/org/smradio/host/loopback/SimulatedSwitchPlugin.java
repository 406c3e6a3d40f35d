package org.smradio.host.loopback;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;

/** The switch of loopback and recordings. It drives nothing: the host routes the samples itself. */
@Component
public final class SimulatedSwitchPlugin implements SwitchPlugin {
    private static final int ANY = Integer.MAX_VALUE;

    @Override
    public Description describe() {
        return Description.of(
                "simulated",
                "A simulated RF switch, with no limit on its switching rate. Its impairments are set in front_end.");
    }

    @Override
    public Optional<String> radio() {
        return Optional.empty();
    }

    @Override
    public SwitchLimits limits(Settings settings, double sampleRate) {
        return new SwitchLimits(ANY, ANY, 0, 0, Double.POSITIVE_INFINITY, ANY, true);
    }

    @Override
    public RfSwitch create(SwitchContext context, Settings settings) {
        return radio -> {};
    }
}
