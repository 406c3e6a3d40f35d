package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.smradio.api.DataFile;
import org.smradio.api.Plugin;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * A {@link Measurement} in a form that can travel. It is resolved already, so an executor reads no experiment file and
 * makes no choice of its own.
 *
 * @param stages by the key of their kind
 */
public record Recipe(long seed, int tx, int rx, Map<String, ShippedStage> stages, Radios radios, Goal goal)
        implements Serializable {
    /** A {@link FrontEnd}, with a rate of NaN for none. */
    record Radios(ShippedSettings impairments, ShippedSettings frame, double rate) implements Serializable {}

    /** What only one kind of measurement has. */
    sealed interface Goal extends Serializable {}

    record Errors(ShippedSettings frame) implements Goal {}

    record Papr(int oversampling, int antenna) implements Goal {}

    record Spectrum(double bandwidthHz, double spacingHz) implements Goal {}

    /** {@code ship} sends a data file to the executors, and gives the name that it has there. */
    public static Recipe of(Measurement measurement, Function<DataFile, String> ship) {
        Map<String, ShippedStage> stages = new TreeMap<>();
        measurement.stages().forEach(stage -> stages.put(stage.kind().key(), ShippedStage.of(stage, ship)));
        FrontEnd frontEnd = measurement.frontEnd();
        Radios radios = new Radios(
                ShippedSettings.of(frontEnd.impairments(), ship),
                ShippedSettings.of(frontEnd.frame(), ship),
                frontEnd.radioRate().orElse(Double.NaN));
        Antennas antennas = measurement.scheme().antennas();
        return new Recipe(measurement.seed(), antennas.tx(), antennas.rx(), stages, radios, goal(measurement, ship));
    }

    private static Goal goal(Measurement measurement, Function<DataFile, String> ship) {
        if (measurement instanceof Measurement.Papr papr) {
            return new Papr(papr.oversampling(), papr.antenna());
        }
        return measurement instanceof Measurement.Spectrum spectrum
                ? new Spectrum(spectrum.bandwidthHz(), spectrum.spacingHz())
                : new Errors(ShippedSettings.of(
                        ((Measurement.Errors) measurement).link().frame(), ship));
    }

    /** With an executor's own plugins, and its copies of the data files. */
    public Measurement unpack(Catalog catalog, Path dataFolder) {
        Scheme transmit = new Scheme(
                new Antennas(tx, rx),
                stage(Kind.MODULATION, catalog, dataFolder),
                stage(Kind.PRECODER, catalog, dataFolder),
                stage(Kind.WAVEFORM, catalog, dataFolder));
        if (goal instanceof Papr papr) {
            return new Measurement.Papr(seed, transmit, papr.oversampling(), papr.antenna());
        }
        FrontEnd frontEnd = new FrontEnd(
                radios.impairments().unpack(dataFolder),
                radios.frame().unpack(dataFolder),
                Double.isNaN(radios.rate()) ? OptionalDouble.empty() : OptionalDouble.of(radios.rate()));
        if (goal instanceof Spectrum spectrum) {
            return new Measurement.Spectrum(seed, transmit, frontEnd, spectrum.bandwidthHz(), spectrum.spacingHz());
        }
        return new Measurement.Errors(LinkConfig.simulated(
                seed,
                stage(Kind.CODE, catalog, dataFolder),
                transmit,
                stage(Kind.CHANNEL, catalog, dataFolder),
                stage(Kind.ESTIMATOR, catalog, dataFolder),
                ((Errors) goal).frame().unpack(dataFolder),
                stage(Kind.RECEIVER, catalog, dataFolder),
                frontEnd));
    }

    private <P extends Plugin<?, ?>> Stage<P> stage(Kind<P> kind, Catalog catalog, Path dataFolder) {
        return stages.get(kind.key()).unpack(kind, catalog, dataFolder);
    }
}
