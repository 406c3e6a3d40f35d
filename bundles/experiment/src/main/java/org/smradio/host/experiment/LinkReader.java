package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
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

    private static final List<String> ONLY_FOR_RUN =
            List.of(Keys.CURVES, Keys.LABEL, Keys.SWEEP, Keys.STOP, Keys.MEASURE.name(), Keys.THEORY);

    /**
     * What stays the same from the reading of the file on.
     *
     * @param shared the places of parameters that may be meant for a curve that was left out
     * @param notes say what was left out
     */
    private record Source(Binder binder, Set<String> shared, List<Diagnostic> notes) {}

    private final Source source;
    private final String title;

    /** The first curve of the file, with the changes made since. */
    private final RawConfig raw;

    /** The same without the stages that came over the air. */
    private final RawConfig own;

    /** The keys that do not exist. Only the installed plugins can tell what they were meant to be. */
    private final List<Entry> unknown;

    /**
     * What a command uses of the file.
     *
     * @param decodes whether it needs the receivers
     * @param simulatedAir whether it needs the channel, the noise and the front end
     */
    public record Needs(boolean decodes, boolean simulatedAir) {}

    private LinkReader(Source source, String title, RawConfig raw, RawConfig own, List<Entry> unknown) {
        this.source = source;
        this.title = title;
        this.raw = raw;
        this.own = own;
        this.unknown = List.copyOf(unknown);
    }

    /**
     * Reads the file, once and for all.
     *
     * @param overrides the texts of {@code --set}
     */
    public static LinkReader open(Path file, List<String> overrides) {
        return Diagnostic.printably(() -> read(file, overrides));
    }

    private static LinkReader read(Path file, List<String> overrides) {
        Binder binder = Binder.beside(file);
        List<Entry> unknown = new ArrayList<>();
        ExperimentFile typed =
                ExperimentFile.parse(InputFiles.readExperiment(file), file, overrides, binder, unknown::add);
        List<Diagnostic> notes = new ArrayList<>();
        RawConfig raw = typed.configs().get(0);
        if (typed.configs().size() > 1) {
            String label = ExperimentFile.text(raw, Keys.LABEL)
                    .map(text -> ", " + Words.quote(text))
                    .orElse("");
            notes.add(new Diagnostic(
                    raw.place(),
                    "the file has " + typed.configs().size() + " curves, and a link takes the first" + label + ".",
                    "For another, move it to the front, or give its keys with --set."));
        }
        Optional<Assignment> sweep = typed.sweepOf(raw, unknown::add);
        if (sweep.isPresent()) {
            raw = typed.atSweptValue(raw, sweep.get(), firstValue(sweep.get(), notes));
        }
        Optional<Entry> turbo = raw.value(Keys.TURBO.name());
        List<Node> passes =
                turbo.map(entry -> Ranges.numbers(Keys.TURBO, entry.value())).orElse(List.of());
        if (!passes.isEmpty()) {
            Node most = Collections.max(
                    passes, Comparator.comparingLong(node -> ((Value.Whole) binder.value(Keys.TURBO, node)).value()));
            raw = raw.with(new Assignment(Keys.TURBO.name(), Optional.empty(), most, most.place()));
        }
        Set<String> shared = new HashSet<>();
        if (!notes.isEmpty()) {
            shared.addAll(addedPlaces(raw));
            typed.overrides().forEach(override -> shared.remove(override.place()));
        }
        if (passes.size() > 1) {
            notes.add(new Diagnostic(
                    turbo.orElseThrow().place(),
                    "turbo has " + passes.size() + " values, and a link takes the highest.",
                    "For another, add --set turbo=VALUE."));
        }
        RawConfig link = raw.without(ONLY_FOR_RUN);
        return new LinkReader(new Source(binder, shared, notes), typed.title(), link, link, unknown);
    }

    /** One point of a file whose keys have all been checked, so any of its parameters may be meant for another curve. */
    static LinkReader ofPoint(Binder binder, String title, RawConfig point) {
        RawConfig link =
                point.without(List.of(Keys.SNR_DB.name(), Keys.EBN0_DB.name())).without(ONLY_FOR_RUN);
        return new LinkReader(new Source(binder, addedPlaces(link), List.of()), title, link, link, List.of());
    }

    private static Set<String> addedPlaces(RawConfig raw) {
        return raw.sections().values().stream()
                .flatMap(List::stream)
                .flatMap(section -> section.added().stream())
                .map(Entry::place)
                .collect(Collectors.toSet());
    }

    private static Node firstValue(Assignment sweep, List<Diagnostic> notes) {
        Node first = Ranges.first(sweep.key(), sweep.value());
        String name = Words.printable(
                sweep.key() + sweep.param().map(param -> "." + param).orElse(""), 60);
        notes.add(new Diagnostic(
                sweep.place(),
                "the file sweeps " + name + ", and a link takes the first value, " + Words.quote(first.yaml()) + ".",
                "For another, add --set " + name + "=VALUE."));
        return first;
    }

    /** A copy with changes such as {@code receiver=mmse,zf}. Naming a stage's plugin drops its earlier parameters. */
    public LinkReader with(List<String> texts) {
        return Diagnostic.printably(() -> {
            List<Entry> stillUnknown = new ArrayList<>(unknown);
            List<Assignment> changes = texts.stream()
                    .flatMap(text -> ExperimentFile.override("set", text, stillUnknown::add).stream())
                    .toList();
            RawConfig changed = changed(raw, changes);
            String newTitle = ExperimentFile.titleOf(changed).orElse(title);
            return new LinkReader(source, newTitle, changed, changed(own, changes), stillUnknown);
        });
    }

    /** A copy with the stages of a {@link LinkConfig#schemeText}. The text is untrusted, and cannot open a file. */
    public LinkReader withScheme(String text) {
        return Diagnostic.printably(
                () -> new LinkReader(source, title, changed(raw, SchemeText.read(text)), own, unknown));
    }

    private static RawConfig changed(RawConfig before, List<Assignment> changes) {
        RawConfig config = before;
        for (Assignment change : changes) {
            if (ONLY_FOR_RUN.contains(change.key())) {
                throw change.error(change.key() + " has no meaning in a link.", "Set a stage, a parameter or snr_db.");
            }
            config = (change.namesPlugin() ? config.without(List.of(change.key())) : config).with(change);
        }
        return config;
    }

    public String title() {
        return title;
    }

    /** Resolves every name, and has every stage check the link. Each warning has its place, cause and fix. */
    public LinkConfig configure(Catalog catalog, Needs needs, Consumer<String> warnings) {
        return against(catalog, (keys, link) -> {
            Set<Diagnostic> doubts = new LinkedHashSet<>(source.notes());
            boolean follows = !raw.section(Kind.CODE.key()).equals(own.section(Kind.CODE.key()));
            LinkConfig config =
                    new LiveLinkResolver(keys, LinkSpec.read(keys, link), doubts::add).resolve(needs, follows);
            keys.checkAllUsed(source.shared());
            doubts.forEach(doubt -> warnings.accept(doubt.warning()));
            return config;
        });
    }

    /**
     * A radio with those keys of {@code radio} that it declares. Its warnings go to the context.
     *
     * @param name what stands before the colon in {@code --radio NAME:ADDRESS}
     */
    public Stage<RadioPlugin> radio(Catalog catalog, String name, RadioContext context) {
        return against(catalog, (keys, link) -> new HardwareKeys(keys, link).radio(name, context));
    }

    /** Whether the user gave a parameter, such as {@code radio.tx_gain_db}. */
    public boolean gives(String key) {
        return raw.placeOf(key).isPresent();
    }

    /** The plugin that {@code switch} names, if it names one. The plugin is not asked to check the link. */
    public Optional<String> switchName(Catalog catalog) {
        return against(catalog, (keys, link) -> new HardwareKeys(keys, link).switchName());
    }

    /** As {@link SwitchConfig#offsetSamples}, also where the switch that is named is only simulated. */
    public int switchOffsetSamples(Catalog catalog) {
        return against(catalog, (keys, link) -> new HardwareKeys(keys, link).offsetSamples());
    }

    /** The user's switch, or else the simulated one. */
    public SwitchConfig rfSwitch(Catalog catalog, SwitchContext context, Consumer<String> warnings) {
        return against(catalog, (keys, link) -> {
            HardwareKeys hardware = new HardwareKeys(keys, link);
            return new SwitchConfig(
                    hardware.rfSwitch(context, warnings), hardware.offsetSamples(), placeOf(Kind.SWITCH.key()));
        });
    }

    /** Where a key such as {@code switch} or {@code radio.sample_rate} was given, for {@link BadInputException#at}. */
    public String placeOf(String key) {
        return raw.placeOf(key).orElse(raw.place());
    }

    /** The present set-up as a file for {@code link}, and for {@code run} if it has a channel and a receiver. */
    public String yaml(Catalog catalog) {
        return against(catalog, (keys, link) -> new LinkYaml(keys).of(title, link));
    }

    /** Does some work on the link's keys, as the plugins that are installed now declare them. */
    private <T> T against(Catalog catalog, BiFunction<KeyReader, RawConfig, T> work) {
        return Diagnostic.printably(() -> {
            KeyReader keys = new KeyReader(catalog, source.binder());
            unknown.forEach(keys.suggestions()::refuseKey);
            RawConfig link = LiveLinkResolver.withDefaultEstimator(SchemeText.withOwnFiles(raw, own, keys));
            new HardwareKeys(keys, link).check();
            return work.apply(keys, link);
        });
    }
}
