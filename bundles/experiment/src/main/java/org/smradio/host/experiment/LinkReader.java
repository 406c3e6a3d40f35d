package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.document.Entry;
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
    /** Chooses one of the file's curves, by its label or its number. It is a key of changes and {@code --set} only. */
    public static final String CURVE = "curve";

    /**
     * What stays the same from the reading of the file on.
     *
     * @param shared the places of parameters that may be meant for a curve that was left out
     * @param notes say what was left out
     */
    private record Source(
            LinkCurves curves, Set<String> shared, List<Diagnostic> notes, Optional<RunningRadio> radio) {}

    /** What no change of a running link can alter. A scheme may leave some of the transmit antennas idle. */
    public record RunningRadio(Antennas antennas, double sampleRate) {}

    private final Source source;
    private final String title;

    /** One curve of the file, with the changes made since. */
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
        return Diagnostic.printably(() -> read(InputFiles.readExperiment(file), file, overrides));
    }

    /** The same for the text of a file that need not exist. Messages name the file, and paths are relative to it. */
    public static LinkReader parse(String text, Path file, List<String> overrides) {
        return Diagnostic.printably(() -> read(text, file, overrides));
    }

    private static LinkReader read(String text, Path file, List<String> overrides) {
        Binder binder = Binder.beside(file);
        List<Entry> unknown = new ArrayList<>();
        ExperimentFile typed = ExperimentFile.parse(text, file, withoutCurve(overrides), binder, unknown::add);
        LinkCurves curves = new LinkCurves(typed, binder);
        List<Diagnostic> notes = new ArrayList<>();
        Optional<RawConfig> chosen = chosenCurve(curves, overrides);
        RawConfig curve = chosen.orElse(typed.configs().get(0));
        if (typed.configs().size() > 1 && chosen.isEmpty()) {
            String label = ExperimentFile.text(curve, Keys.LABEL)
                    .map(name -> ", " + Words.quote(name))
                    .orElse("");
            notes.add(new Diagnostic(
                    curve.place(),
                    "the file has " + typed.configs().size() + " curves, and a link takes the first" + label + ".",
                    "For another, add --set curve=LABEL, or change to it with smradio ctl set curve=LABEL."));
        }
        RawConfig link = curves.linkOf(curve, notes::add, unknown::add);
        Set<String> shared = new HashSet<>();
        if (typed.configs().size() > 1 || !typed.sweepsOf(curve, any -> {}).isEmpty()) {
            shared.addAll(addedPlaces(link));
            typed.configs().forEach(each -> shared.addAll(addedPlaces(each)));
            typed.overrides().forEach(override -> shared.remove(override.place()));
        }
        return new LinkReader(new Source(curves, shared, notes, Optional.empty()), typed.title(), link, link, unknown);
    }

    private static Optional<RawConfig> chosenCurve(LinkCurves curves, List<String> texts) {
        return texts.stream()
                .flatMap(text -> LinkCurves.named(text).stream())
                .reduce((earlier, later) -> later)
                .map(curves::find);
    }

    private static List<String> withoutCurve(List<String> texts) {
        return texts.stream().filter(text -> LinkCurves.named(text).isEmpty()).toList();
    }

    /** One point of a file whose keys have all been checked, so any of its parameters may be meant for another curve. */
    static LinkReader ofPoint(Binder binder, String title, RawConfig point) {
        RawConfig link =
                point.without(List.of(Keys.SNR_DB.name(), Keys.EBN0_DB.name())).without(LinkCurves.ONLY_FOR_RUN);
        LinkCurves curves = new LinkCurves(new ExperimentFile(title, List.of(link), List.of()), binder);
        return new LinkReader(
                new Source(curves, addedPlaces(link), List.of(), Optional.empty()), title, link, link, List.of());
    }

    private static Set<String> addedPlaces(RawConfig raw) {
        return raw.sections().values().stream()
                .flatMap(List::stream)
                .flatMap(section -> section.added().stream())
                .map(Entry::place)
                .collect(Collectors.toSet());
    }

    /**
     * A copy with changes such as {@code receiver=mmse,zf}. Naming a stage's plugin drops its earlier parameters. The
     * other changes win over a {@link #CURVE}.
     */
    public LinkReader with(List<String> texts) {
        return Diagnostic.printably(() -> {
            List<Entry> stillUnknown = new ArrayList<>(unknown);
            List<Assignment> changes = withoutCurve(texts).stream()
                    .flatMap(text -> ExperimentFile.override("set", text, stillUnknown::add).stream())
                    .toList();
            LinkCurves curves = source.curves();
            Optional<RawConfig> curve = chosenCurve(curves, texts);
            UnaryOperator<RawConfig> change = before -> changed(
                    curve.map(chosen -> curves.copy(curves.keys(), chosen, before))
                            .orElse(before),
                    changes);
            RawConfig changed = change.apply(raw);
            String newTitle = ExperimentFile.titleOf(changed).orElse(title);
            return new LinkReader(source, newTitle, changed, change.apply(own), stillUnknown);
        });
    }

    /** A copy with the stages of a {@link LinkConfig#schemeText}. The text is untrusted, and cannot open a file. */
    public LinkReader withScheme(String text) {
        return Diagnostic.printably(() -> {
            RawConfig ownFormat = source.curves().copy(SchemeText.FORMAT_KEYS, own, raw);
            return new LinkReader(source, title, changed(ownFormat, SchemeText.read(text)), own, unknown);
        });
    }

    /** Whether a {@link LinkConfig#schemeText} names the frame format too. One that is malformed does not. */
    public static boolean namesFormat(String text) {
        try {
            return SchemeText.read(text).stream()
                    .anyMatch(change -> change.key().equals(Kind.WAVEFORM.key()));
        } catch (BadInputException malformed) {
            return false;
        }
    }

    /** Whether the frame format is one that came {@link #withScheme}. */
    public boolean followsFormat() {
        return !raw.section(Kind.WAVEFORM.key()).equals(own.section(Kind.WAVEFORM.key()));
    }

    /** Where the waveform or the precoder has changed: a copy with the receivers of the file's curve for the new ones. */
    public Optional<LinkReader> withReceiversOfItsCurve(LinkReader before) {
        LinkCurves curves = source.curves();
        return curves.like(raw)
                .filter(any -> !LinkCurves.family(raw).equals(LinkCurves.family(before.raw)))
                .map(curve ->
                        new LinkReader(source, title, curves.copy(LinkCurves.RECEIVING, curve, raw), own, unknown));
    }

    /** A copy for a link whose radio is open. */
    public LinkReader on(RunningRadio radio) {
        Source running = new Source(source.curves(), source.shared(), source.notes(), Optional.of(radio));
        return new LinkReader(running, title, raw, own, unknown);
    }

    /** The one of the {@link #curves} that this link is, perhaps with other receivers. */
    public Optional<String> curve() {
        return curves().size() > 1 ? source.curves().labelOf(raw) : Optional.empty();
    }

    /** What {@link #CURVE} takes. */
    public List<String> curves() {
        return source.curves().labels();
    }

    private static RawConfig changed(RawConfig before, List<Assignment> changes) {
        RawConfig config = before;
        for (Assignment change : changes) {
            if (LinkCurves.ONLY_FOR_RUN.contains(change.key())) {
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
            LinkConfig config = new LiveLinkResolver(keys, LinkSpec.read(keys, link), doubts::add)
                    .resolve(needs, follows, source.radio());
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

    /** Whether the user gave a stage's parameter. The index counts the receivers, and is 0 for any other stage. */
    public boolean gives(Kind<?> kind, int index, String param) {
        return raw.all(kind.key()).stream()
                .skip(index)
                .limit(1)
                .anyMatch(section -> section.find(param).isPresent());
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
            KeyReader keys = new KeyReader(catalog, source.curves().binder());
            unknown.forEach(keys.suggestions()::refuseKey);
            List<RawConfig> ownCurves = Stream.concat(Stream.of(own), source.curves().all().stream())
                    .toList();
            RawConfig link = LiveLinkResolver.withDefaultEstimator(SchemeText.withOwnDecoder(
                    SchemeText.withOwnFiles(raw, ownCurves, keys), ownCurves, keys.plugins()));
            new HardwareKeys(keys, link).check();
            return work.apply(keys, link);
        });
    }
}
