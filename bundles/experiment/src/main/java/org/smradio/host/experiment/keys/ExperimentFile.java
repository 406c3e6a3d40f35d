package org.smradio.host.experiment.keys;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.document.Yaml;
import org.smradio.host.phy.plugin.Kind;

/**
 * A file with the command line's overrides laid over it.
 *
 * @param configs one for each entry of {@code curves}
 * @param overrideTexts all overrides as they were typed, also those that the file itself holds
 */
public record ExperimentFile(
        String title, List<RawConfig> configs, List<Assignment> overrides, List<String> overrideTexts) {
    private static final int MAX_TEXT_LENGTH = 300;
    private static final int MAX_KEYS = 200;
    private static final String SET = "--set";
    /** The keys that take a list, folded. A change to a running link takes one SNR, where a comma may be a decimal mark. */
    private static final Pattern LISTS = Pattern.compile("receiver|snrdb|ebn0db|turbo|theory|sweep\\..+");

    public ExperimentFile(String title, List<RawConfig> configs, List<Assignment> overrides) {
        this(title, configs, overrides, List.of());
    }

    /** Parses the text of a file, which need not exist. Unknown keys are left out, and given to {@code unknown}. */
    public static ExperimentFile parse(
            String source, Path file, List<String> overrideTexts, Binder binder, Consumer<Entry> unknown) {
        String name = String.valueOf(file.getFileName());
        String shownName = Words.printable(name, 100);
        Node root = Yaml.parse(source, line -> shownName + ":" + line);
        if (!(root instanceof Node.Mapping map)) {
            throw root.error(
                    root.isEmpty()
                            ? "the file is empty."
                            : "an experiment is a map of keys, but this is " + root.shown() + ".",
                    "Write one key: value in each line, such as modulation: qpsk. An experiment needs snr_db,"
                            + " modulation, waveform, channel and receiver.");
        }
        // First of all, since a newer file may well have keys that are unknown here.
        map.find(Keys.VERSION.name()).ifPresent(entry -> checkVersion(entry, binder));
        RepeatKey repeat = RepeatKey.of(map);
        repeat.files().forEach(binder.files()::pin);
        List<Assignment> overrides = Stream.concat(
                        repeat.overrides().stream()
                                .map(typed -> override(typed.place() + ": " + SET, typed.text(), unknown)),
                        overrideTexts.stream().map(text -> override(SET, text, unknown)))
                .flatMap(Optional::stream)
                .toList();
        List<Entry> own = map.entries().stream()
                .filter(entry -> !entry.is(RepeatKey.NAME))
                .toList();
        RawConfig top = RawConfig.empty(root.place()).with(assignments(new Node.Mapping(own, map.place()), unknown));
        RawConfig whole = top.with(overrides);
        whole.value(Keys.VERSION.name()).ifPresent(entry -> checkVersion(entry, binder));

        List<RawConfig> configs = whole.value(Keys.CURVES)
                .map(curves -> Ranges.items(Keys.CURVES, curves.value()).stream()
                        .map(curve -> curve(top, curve, unknown).with(overrides))
                        .toList())
                .orElse(List.of(whole));
        String title = titleOf(whole).or(repeat::title).orElse(name.replaceFirst("(?i)(?<=.)\\.(ya?ml|json)$", ""));
        List<String> texts = Stream.concat(repeat.overrides().stream().map(Node.Scalar::text), overrideTexts.stream())
                .toList();
        return new ExperimentFile(title, configs, overrides, texts);
    }

    /** A script that writes JSON says null for no title. */
    public static Optional<String> titleOf(RawConfig raw) {
        return text(raw, Keys.TITLE).filter(typed -> !typed.equals("null"));
    }

    /** A title or a label, exactly as typed. */
    public static Optional<String> text(RawConfig raw, String key) {
        return raw.value(key).map(Entry::value).flatMap(value -> {
            if (!(value instanceof Node.Scalar scalar)) {
                throw value.error(key + " must be text, but it is " + value.shown() + ".", "Put quotes around it.");
            }
            if (scalar.text().length() > MAX_TEXT_LENGTH) {
                throw value.error(key + " is longer than " + MAX_TEXT_LENGTH + " characters.", "Shorten it.");
            }
            return Optional.of(scalar.text().strip()).filter(text -> !text.isEmpty());
        });
    }

    private static void checkVersion(Entry entry, Binder binder) {
        Value version = binder.value(Keys.VERSION, entry.value());
        if (!version.equals(new Value.Whole(Keys.FORMAT_VERSION))) {
            throw entry.error(
                    "this file is in format version " + version.text() + ", and this smradio reads version "
                            + Keys.FORMAT_VERSION + ".",
                    "Update smradio.");
        }
    }

    /** Reads {@code KEY=VALUE}, as it was given to an option or a command. */
    public static Optional<Assignment> override(String option, String text, Consumer<Entry> unknown) {
        String place = option + " " + Words.printable(text, 80);
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new BadInputException("this is not KEY=VALUE.", "Write it like " + option + " channel.doppler_hz=70.")
                    .at(place);
        }
        String key = text.substring(0, equals).strip();
        String typed = text.substring(equals + 1).strip();
        // Brackets need quotes in a shell, so a list may do without them.
        boolean bareList = (option.endsWith(SET)
                        ? LISTS.matcher(Words.fold(key)).matches()
                        : Words.fold(key).equals(Kind.RECEIVER.key()))
                && typed.contains(",")
                && !typed.startsWith("[")
                && !typed.startsWith("{");
        Node value = Yaml.parse(bareList ? "[" + typed + "]" : typed, line -> place);
        return Assignment.of(new Entry(key, value, place), unknown);
    }

    private static RawConfig curve(RawConfig top, Node curve, Consumer<Entry> unknown) {
        if (!(curve instanceof Node.Mapping map)) {
            throw curve.error(
                    "a curve must be a map, but this one is " + curve.shown() + ".",
                    "Write each like - {label: LPSM, precoder: lpsm}.");
        }
        List<Assignment> assignments = assignments(map, unknown);
        for (Assignment assignment : assignments) {
            if (Keys.WHOLE_FILE.contains(assignment.key())) {
                throw assignment.error(
                        assignment.key() + " applies to the whole file, not to one curve.",
                        "Move it to the top." + (assignment.key().equals(Keys.TITLE) ? " A curve has a label." : ""));
            }
        }
        return new RawConfig(top.values(), top.sections(), curve.place()).with(assignments);
    }

    /** The keys of one map. Their order in the file does not matter: dotted keys come last. */
    private static List<Assignment> assignments(Node.Mapping map, Consumer<Entry> unknown) {
        List<Assignment> assignments = new ArrayList<>();
        for (Entry entry : map.entries()) {
            Optional<Assignment> known = Assignment.of(entry, unknown);
            if (known.isEmpty()) {
                continue;
            }
            Assignment next = known.get();
            for (Assignment earlier : assignments) {
                checkApart(earlier, next);
            }
            assignments.add(next);
            if (assignments.size() > MAX_KEYS) {
                throw entry.error("this map has more than " + MAX_KEYS + " keys.", "Remove those that no plugin has.");
            }
        }
        assignments.sort(Comparator.comparing(assignment -> assignment.param().isPresent()));
        return assignments;
    }

    private static void checkApart(Assignment earlier, Assignment next) {
        if (Keys.excludedBy(next.key()).contains(earlier.key())) {
            throw next.error("both " + earlier.key() + " and " + next.key() + " are given.", "Keep one of the two.");
        }
        if (holds(earlier, next) || holds(next, earlier)) {
            throw next.error(
                    "duplicate key: this was already given at " + earlier.place() + ".", "Keep one of the two.");
        }
    }

    /** Whether {@code channel: {taps: 2}} holds {@code channel.taps}. */
    private static boolean holds(Assignment whole, Assignment dotted) {
        return whole.key().equals(dotted.key())
                && whole.param().isEmpty()
                && whole.value() instanceof Node.Mapping map
                && dotted.param().flatMap(map::find).isPresent();
    }

    /**
     * The keys that a curve sweeps, each with all its values, and without those that {@code --set} fixes. Stages come
     * first, since a stage must be chosen before its parameters are set.
     */
    public List<Assignment> sweepsOf(RawConfig raw, Consumer<Entry> unknown) {
        return raw.value(Keys.SWEEP).stream()
                .flatMap(entry -> Assignment.swept(entry.value(), unknown).stream())
                .filter(swept -> !isFixed(swept))
                .sorted(Comparator.comparing(swept -> !swept.namesPlugin()))
                .toList();
    }

    /** Of two overrides the later wins, so {@code --set sweep.rx=2,8} undoes the {@code rx=4} that a repeated run holds. */
    private boolean isFixed(Assignment swept) {
        boolean fixed = false;
        for (Assignment override : overrides) {
            boolean sweepsIt =
                    override.key().equals(Keys.SWEEP) && override.place().equals(swept.place());
            fixed = !sweepsIt && (fixed || swept.sameTarget(override));
        }
        return fixed;
    }

    /**
     * A curve at one value of its sweep. For a stage, a bare name changes only the plugin and a map replaces the whole
     * stage. A parameter from {@code --set} wins over both.
     */
    public RawConfig atSweptValue(RawConfig raw, Assignment sweep, Node value) {
        String key = sweep.key();
        if (!sweep.withValue(value).namesPlugin() && (sweep.setsParam() || !(value instanceof Node.Mapping))) {
            return raw.with(sweep.withValue(value));
        }
        Optional<String> part = value instanceof Node.Mapping ? Optional.empty() : Optional.of(Keys.TYPE);
        return raw.with(new Assignment(key, part, value, value.place()))
                .with(overrides.stream()
                        .filter(override -> override.key().equals(key) && override.setsParam())
                        .toList());
    }
}
