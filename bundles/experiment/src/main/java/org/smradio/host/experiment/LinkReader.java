package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Stage;

/**
 * An experiment file as {@code link}, {@code tx}, {@code rx} and {@code sound} read it. Immutable, and shared between
 * threads. It holds no plugin, so it keeps no bundle alive. Every method reports a user's fault as a {@link
 * BadInputException}; a change is known to be good only once {@link #configure} has taken it.
 */
public final class LinkReader {
    /** The receiver and its shadows. */
    static final int MAX_RECEIVERS = 16;

    private final Binder binder;
    private final LinkSource source;

    /**
     * What a command uses of the file.
     *
     * @param decodes whether it needs the receivers
     * @param simulatedAir whether it needs the channel, the noise and the front end
     */
    public record Needs(boolean decodes, boolean simulatedAir) {}

    private LinkReader(Binder binder, LinkSource source) {
        this.binder = binder;
        this.source = source;
    }

    /**
     * Reads the file, once and for all.
     *
     * @param overrides the texts of {@code --set}
     */
    public static LinkReader open(Path file, List<String> overrides) {
        Binder binder = new Binder(file.toAbsolutePath().resolveSibling(""));
        return printably(() -> new LinkReader(binder, LinkSource.read(file, overrides, binder)));
    }

    /** A copy with changes such as {@code receiver=mmse,zf}. Naming a stage's plugin drops its earlier parameters. */
    public LinkReader with(List<String> changes) {
        return printably(() -> {
            LinkSource changed = source;
            for (String change : changes) {
                changed = changed.with(change);
            }
            return new LinkReader(binder, changed);
        });
    }

    /** A copy with the stages of a {@link LinkConfig#schemeText}, which may come from anybody. It can make no file be opened. */
    public LinkReader withScheme(String text) {
        return printably(() -> new LinkReader(binder, source.withForeign(SchemeText.read(text))));
    }

    public String title() {
        return source.title();
    }

    /** Resolves every name, and has every stage judge the link. Each warning has its place, cause and fix. */
    public LinkConfig configure(Catalog catalog, Needs needs, Consumer<String> warnings) {
        return printably(() -> planner(catalog).plan(needs, warnings));
    }

    /**
     * A radio with those keys of {@code radio} that it declares. Its doubts go to the context's warnings.
     *
     * @param name what stands before the colon in {@code --radio NAME:ADDRESS}
     */
    public Stage<RadioPlugin> radio(Catalog catalog, String name, RadioContext context) {
        return printably(() -> planner(catalog).hardware().radio(name, context));
    }

    /** Whether the user gave a parameter, such as {@code radio.tx_gain_db}. */
    public boolean gives(String key) {
        return source.draft().placeOf(key).isPresent();
    }

    /** The plugin that {@code switch} names, if it names one. The plugin is not asked to judge the link. */
    public Optional<String> switchName(Catalog catalog) {
        return printably(() -> planner(catalog).hardware().switchName());
    }

    /** As {@link SwitchPlan#offsetSamples}, also where the switch that is named is only simulated. */
    public int switchOffsetSamples(Catalog catalog) {
        return printably(() -> planner(catalog).hardware().offsetSamples());
    }

    /** The user's switch, or else the simulated one. */
    public SwitchPlan rfSwitch(Catalog catalog, SwitchContext context, Consumer<String> warnings) {
        return printably(() -> planner(catalog).hardware().rfSwitch(context, warnings));
    }

    /** Where a key such as {@code switch} or {@code radio.sample_rate} was given, for {@link BadInputException#at}. */
    public String placeOf(String key) {
        return source.draft().placeOf(key).orElse(source.draft().place());
    }

    /** The present set-up as a file for {@code link}, and for {@code run} if it has a channel and a receiver. */
    public String yaml(Catalog catalog) {
        return printably(() -> planner(catalog).yaml());
    }

    private LinkPlanner planner(Catalog catalog) {
        return new LinkPlanner(new Plugins(catalog), binder, source);
    }

    private static <T> T printably(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw Finding.printable(e);
        }
    }
}
