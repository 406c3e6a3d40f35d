package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** Reads an experiment for training data. Its links end at the detector's input, so the keys of the rest are not read. */
public final class TrainingExperiment {
    /** It ends the name of a curve that has no label. */
    private static final String NO_RECEIVER = "training";

    private static final List<String> UNUSED =
            List.of(Kind.RECEIVER.key(), Keys.TURBO.name(), Keys.MEASURE.name(), Keys.STOP, Keys.TARGET, Keys.THEORY);

    private TrainingExperiment() {}

    /** As {@link ExperimentReader#read}. Every measurement is a {@link Measurement.Errors}. */
    public static Experiment read(Path file, List<String> overrides, Catalog catalog) {
        return parse(Diagnostic.printably(() -> InputFiles.readExperiment(file)), file, overrides, catalog);
    }

    /** The same for the text of a file that need not exist. */
    public static Experiment parse(String text, Path file, List<String> overrides, Catalog catalog) {
        KeyReader keys = new KeyReader(withNoReceiver(catalog), Binder.beside(file));
        return Diagnostic.printably(() -> {
            ExperimentFile typed =
                    ExperimentFile.parse(text, file, overrides, keys.binder(), keys.suggestions()::refuseKey);
            List<RawConfig> configs = typed.configs().stream()
                    .map(raw -> MeasuredExperiment.with(
                            raw.withoutSwept(UNUSED).without(UNUSED), Kind.RECEIVER.key(), NO_RECEIVER))
                    .toList();
            List<CurveFamily> all =
                    new CurveFamilyReader(keys, new ExperimentFile(typed.title(), configs, typed.overrides())).read();
            SimulatedLinkResolver links = new SimulatedLinkResolver(keys, all);
            return new CurveLayout(all, false).experiment(typed.title(), links::of, links::warnings);
        });
    }

    private static Catalog withNoReceiver(Catalog catalog) {
        NoReceiver plugin = new NoReceiver();
        return new Catalog() {
            @Override
            public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
                return kind.equals(Kind.RECEIVER)
                        ? List.of(
                                new Installed<>(kind.service().cast(plugin), new ClassPathCatalog.Named("smradio", "")))
                        : catalog.plugins(kind);
            }
        };
    }

    /** Fits every link, and is never asked to detect. */
    private static final class NoReceiver implements ReceiverPlugin {
        @Override
        public Description describe() {
            return Description.of(NO_RECEIVER, "Detects nothing.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(Observation.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new SoftReceiver() {
                @Override
                public void detect(Observation observation, LabelBatch decided) {
                    throw new UnsupportedOperationException("The link ends at the detector's input");
                }

                @Override
                public void weigh(Observation observation, LlrBatch llrs) {
                    throw new UnsupportedOperationException("The link ends at the detector's input");
                }
            };
        }
    }
}
