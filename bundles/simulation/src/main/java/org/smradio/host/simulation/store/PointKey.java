package org.smradio.host.simulation.store;

import java.util.StringJoiner;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/** A hash of all that a point's counts depend on: resolved settings, the content of data files, and code. */
public final class PointKey {
    private PointKey() {}

    /** The label and the stop rule are not part of it, so a point survives a change of either. */
    public static String of(Point point, Origin engine) {
        Measurement measurement = point.measurement();
        StringJoiner text = new StringJoiner("\n");
        Antennas antennas = measurement.scheme().antennas();
        text.add("engine " + engine.codeHash())
                .add("seed " + measurement.seed())
                .add("tx " + antennas.tx());
        if (measurement instanceof Measurement.Papr papr) {
            text.add("papr " + papr.oversampling() + " " + papr.antenna());
        } else if (measurement instanceof Measurement.Spectrum spectrum) {
            text.add("spectrum " + spectrum.bandwidthHz() + " " + spectrum.spacingHz());
        } else {
            text.add("rx " + antennas.rx());
            point.snr().ifPresent(snr -> text.add("snr " + Double.toHexString(snr.snrDb() + 0.0)));
        }
        if (measurement instanceof Measurement.Information) {
            text.add("information");
        } else if (measurement instanceof Measurement.Exit exit) {
            text.add("exit " + exit.grid().priors() + " " + exit.grid().steps());
        }
        if (measurement instanceof Measurement.DecoderExit decoder) {
            text.add("coded bits " + decoder.codedBits());
        }
        if (measurement instanceof Measurement.Simulated simulated) {
            simulated
                    .link()
                    .frame()
                    .values()
                    .forEach((name, value) -> text.add("frame." + name + " " + identity(value)));
        }
        if (measurement instanceof Measurement.Live live) {
            text.add("live " + live.link().sampleRate());
            live.link().frame().values().forEach((name, value) -> text.add("frame." + name + " " + identity(value)));
            live.hardware().values().forEach((name, value) -> text.add(name + " " + identity(value)));
        }
        if (measurement instanceof Measurement.OfLink ofLink) {
            text.add("turbo " + ofLink.link().turbo());
        }
        measurement.frontEnd().values().forEach((name, value) -> text.add(name + " " + identity(value)));
        for (Stage<?> stage : measurement.stages()) {
            Installed<?> installed = stage.installed();
            text.add(stage.kind().key() + " " + installed.name() + " "
                    + installed.origin().codeHash());
            stage.settings().values().forEach((name, value) -> text.add(name + " " + identity(value)));
        }
        return Fingerprint.of(text.toString());
    }

    private static String identity(Value value) {
        return value instanceof Value.File file ? file.file().sha256() : value.text();
    }
}
