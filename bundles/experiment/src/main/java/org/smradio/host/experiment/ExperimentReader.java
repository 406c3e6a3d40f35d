package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.plugin.Catalog;

/** Reads an experiment file, as {@code docs/reference/experiment-file.md} describes it. */
public final class ExperimentReader {
    private ExperimentReader() {}

    /**
     * Resolves every name and checks every link, so that a run does not fail on its input halfway.
     *
     * @param overrides texts such as {@code channel.doppler_hz=70}; each wins over the file and the ones before it
     * @throws BadInputException with the place, the cause and a fix
     */
    public static Experiment read(Path file, List<String> overrides, Catalog catalog) {
        return parse(Diagnostic.printably(() -> InputFiles.readExperiment(file)), file, overrides, catalog);
    }

    /** The same for the text of a file that need not exist. Messages name the file, and paths are relative to it. */
    public static Experiment parse(String text, Path file, List<String> overrides, Catalog catalog) {
        return parse(text, file, overrides, catalog, List.of());
    }

    /** The same, where some names of data files stand for files elsewhere. */
    public static Experiment parse(
            String text, Path file, List<String> overrides, Catalog catalog, List<InputFiles.Pinned> files) {
        KeyReader keys = new KeyReader(catalog, Binder.beside(file));
        files.forEach(keys.binder().files()::pin);
        return Diagnostic.printably(() -> {
            ExperimentFile typed =
                    ExperimentFile.parse(text, file, overrides, keys.binder(), keys.suggestions()::refuseKey);
            List<CurveFamily> all = new CurveFamilyReader(keys, typed).read();
            CurveLayout layout = new CurveLayout(all, true);
            SimulatedLinkResolver links = new SimulatedLinkResolver(keys, all);
            return layout.experiment(typed.title(), links::of, links::warnings)
                    .from(ExperimentSource.of(file, text, typed, keys.binder()));
        });
    }
}
