package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ModulationPlugin;

/** A modulation without parameters. Its constellation is immutable, so all threads share it. */
public abstract class FixedModulation implements ModulationPlugin {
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

    @Component(service = ModulationPlugin.class)
    public static final class Bpsk extends FixedModulation {
        public Bpsk() {
            super("bpsk", "Two points on the real axis.", Constellations.bpsk());
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Pi2Bpsk extends FixedModulation {
        public Pi2Bpsk() {
            super(
                    "pi2bpsk",
                    "BPSK, with every second symbol rotated by 90°, for a low PAPR.",
                    Constellations.pi2Bpsk());
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qpsk extends FixedModulation {
        public Qpsk() {
            super("qpsk", "Four points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(2));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Psk8 extends FixedModulation {
        public Psk8() {
            super("8psk", "Eight points on a circle, with Gray labels.", Constellations.psk(3));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Psk16 extends FixedModulation {
        public Psk16() {
            super("16psk", "Sixteen points on a circle, with Gray labels.", Constellations.psk(4));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qam8 extends FixedModulation {
        public Qam8() {
            super("8qam", "A grid of 4 × 2 points, with Gray labels.", Constellations.gridQam(3));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qam16 extends FixedModulation {
        public Qam16() {
            super("16qam", "A grid of 4 × 4 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(4));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qam32 extends FixedModulation {
        public Qam32() {
            super("32qam", "Cross QAM: a grid of 6 × 6 points without its corners.", Constellations.crossQam32());
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qam64 extends FixedModulation {
        public Qam64() {
            super("64qam", "A grid of 8 × 8 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(6));
        }
    }

    @Component(service = ModulationPlugin.class)
    public static final class Qam256 extends FixedModulation {
        public Qam256() {
            super("256qam", "A grid of 16 × 16 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(8));
        }
    }
}
