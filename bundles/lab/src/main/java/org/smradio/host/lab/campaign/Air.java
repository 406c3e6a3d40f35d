package org.smradio.host.lab.campaign;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Stage;

/** The transmit settings, the channel and the radio settings of a point. Points that agree in these share their frames. */
record Air(
        long seed,
        Stage<CodePlugin> code,
        Scheme scheme,
        Settings frame,
        double sampleRate,
        Optional<LinkConfig.SimulatedAir> simulated,
        Optional<Snr> snr,
        Settings hardware) {

    static Air of(Point point) {
        LinkConfig link = live(point).link();
        return new Air(
                link.seed(),
                link.code(),
                link.scheme(),
                link.frame(),
                link.sampleRate(),
                link.air(),
                point.snr(),
                live(point).hardware());
    }

    static Measurement.Live live(Point point) {
        return (Measurement.Live) point.measurement();
    }

    /** The point as a live command reads it. */
    static LinkReader reader(Point point) {
        return live(point)
                .reader()
                .with(point.snr().map(snr -> "snr_db=" + snr.snrDb()).stream().toList());
    }
}
