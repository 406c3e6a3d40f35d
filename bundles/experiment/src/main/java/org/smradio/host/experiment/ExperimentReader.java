package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.TextFile;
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
        String text;
        try {
            text = TextFile.read(file);
        } catch (BadInputException e) {
            throw Finding.printable(e);
        }
        return parse(text, file, overrides, catalog);
    }

    /** The same for the text of a file that need not exist. Messages name the file, and paths are relative to it. */
    public static Experiment parse(String text, Path file, List<String> overrides, Catalog catalog) {
        Plugins plugins = new Plugins(catalog);
        Hints hints = new Hints(plugins);
        Binder binder = new Binder(file.toAbsolutePath().resolveSibling(""));
        try {
            ExperimentFile typed = ExperimentFile.parse(text, file, overrides, binder, hints.keyRefusal());
            List<Series> series = new SeriesReader(plugins, binder, hints).read(typed);
            CurveLayout layout = new CurveLayout(series);
            return layout.experiment(typed.title(), new LinkResolver(plugins, binder, series));
        } catch (BadInputException e) {
            throw Finding.printable(e);
        }
    }
}
