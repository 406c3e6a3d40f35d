package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.live.LiveLinkKeys;
import org.smradio.host.experiment.live.LiveLinkResolver;
import org.smradio.host.experiment.live.SchemeText;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.HardwareKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * An experiment file as {@code link}, {@code tx}, {@code rx} and {@code sound} read it. Immutable, and shared between
 * threads. It holds no plugin, so it keeps no bundle alive. Every method reports bad input as a {@link
 * BadInputException}; a change is known to be valid only once {@link #configure} has accepted it.
 */
public final class LinkReader {

    private final Binder binder;
    private final LiveLinkKeys source;

    /**
     * What a command uses of the file.
     *
     * @param decodes whether it needs the receivers
     * @param simulatedAir whether it needs the channel, the noise and the front end
     */
    public record Needs(boolean decodes, boolean simulatedAir) {}

    private LinkReader(Binder binder, LiveLinkKeys source) {
        this.binder = binder;
        this.source = source;
    }

    /**
     * Reads the file, once and for all.
     *
     * @param overrides the texts of {@code --set}
     */
    public static LinkReader open(Path file, List<String> overrides) {
        Binder binder = Binder.beside(file);
        return Diagnostic.printably(() -> new LinkReader(binder, LiveLinkKeys.read(file, overrides, binder)));
    }

    /** A copy with changes such as {@code receiver=mmse,zf}. Naming a stage's plugin drops its earlier parameters. */
    public LinkReader with(List<String> changes) {
        return Diagnostic.printably(() -> {
            LiveLinkKeys changed = source;
            for (String change : changes) {
                changed = changed.with(change);
            }
            return new LinkReader(binder, changed);
        });
    }

    /** A copy with the stages of a {@link LinkConfig#schemeText}. The text is untrusted, and cannot open a file. */
    public LinkReader withScheme(String text) {
        return Diagnostic.printably(() -> new LinkReader(binder, source.withAnnounced(SchemeText.read(text))));
    }

    public String title() {
        return source.title();
    }

    /** Resolves every name, and has every stage check the link. Each warning has its place, cause and fix. */
    public LinkConfig configure(Catalog catalog, Needs needs, Consumer<String> warnings) {
        return Diagnostic.printably(() -> resolver(catalog).resolve(needs.decodes(), needs.simulatedAir(), warnings));
    }

    /**
     * A radio with those keys of {@code radio} that it declares. Its warnings go to the context.
     *
     * @param name what stands before the colon in {@code --radio NAME:ADDRESS}
     */
    public Stage<RadioPlugin> radio(Catalog catalog, String name, RadioContext context) {
        return Diagnostic.printably(() -> resolver(catalog).hardware().radio(name, context));
    }

    /** Whether the user gave a parameter, such as {@code radio.tx_gain_db}. */
    public boolean gives(String key) {
        return source.raw().placeOf(key).isPresent();
    }

    /** The plugin that {@code switch} names, if it names one. The plugin is not asked to check the link. */
    public Optional<String> switchName(Catalog catalog) {
        return Diagnostic.printably(() -> resolver(catalog).hardware().switchName());
    }

    /** As {@link SwitchConfig#offsetSamples}, also where the switch that is named is only simulated. */
    public int switchOffsetSamples(Catalog catalog) {
        return Diagnostic.printably(() -> resolver(catalog).hardware().offsetSamples());
    }

    /** The user's switch, or else the simulated one. */
    public SwitchConfig rfSwitch(Catalog catalog, SwitchContext context, Consumer<String> warnings) {
        return Diagnostic.printably(() -> {
            HardwareKeys hardware = resolver(catalog).hardware();
            return new SwitchConfig(
                    hardware.rfSwitch(context, warnings), hardware.offsetSamples(), placeOf(Kind.SWITCH.key()));
        });
    }

    /** Where a key such as {@code switch} or {@code radio.sample_rate} was given, for {@link BadInputException#at}. */
    public String placeOf(String key) {
        return source.raw().placeOf(key).orElse(source.raw().place());
    }

    /** The present set-up as a file for {@code link}, and for {@code run} if it has a channel and a receiver. */
    public String yaml(Catalog catalog) {
        return Diagnostic.printably(() -> resolver(catalog).yaml());
    }

    private LiveLinkResolver resolver(Catalog catalog) {
        return new LiveLinkResolver(new KeyReader(catalog, binder), source);
    }
}
