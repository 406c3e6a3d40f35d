package org.smradio.plugins.modulations;

import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ModulationPlugin;

/** A modulation without parameters. Its constellation is immutable, so all threads share it. */
abstract class FixedModulation implements ModulationPlugin {
    private final Description description;
    private final Constellation constellation;

    FixedModulation(String name, String summary, Constellation constellation) {
        this.description = Description.of(name, summary);
        this.constellation = constellation;
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Constellation create(Antennas antennas, Settings settings) {
        return constellation;
    }
}
