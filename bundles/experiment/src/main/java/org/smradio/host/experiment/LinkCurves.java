package org.smradio.host.experiment;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.plugin.Kind;

/** The curves of a file, of which a live link runs one at a time. {@code curve=LABEL} chooses it. */
record LinkCurves(ExperimentFile file, Binder binder) {
    static final List<String> ONLY_FOR_RUN =
            List.of(Keys.CURVES, Keys.LABEL, Keys.SWEEP, Keys.STOP, Keys.TARGET, Keys.MEASURE.name(), Keys.THEORY);

    static final List<String> RECEIVING = List.of(Kind.ESTIMATOR.key(), Kind.RECEIVER.key(), Keys.TURBO.name());

    /** A curve sets these even if all curves agree on them, since the user may have changed them in the link. */
    private static final List<String> ALWAYS = Stream.of(
                    List.of(Kind.MODULATION.key(), Kind.PRECODER.key(), Kind.CODE.key()),
                    SchemeText.FORMAT_KEYS,
                    RECEIVING)
            .flatMap(List::stream)
            .toList();

    /** The hardware stays as it is, so that no choice of a curve raises a gain. */
    private static final List<String> NEVER = List.of(Kind.RADIO.key(), Kind.SWITCH.key());

    /** What follows {@code curve=}, if the assignment is one of that key. */
    static Optional<String> named(String assignment) {
        String[] parts = assignment.split("=", 2);
        return parts.length == 2 && Words.fold(parts[0].strip()).equals(LinkReader.CURVE)
                ? Optional.of(parts[1].strip())
                : Optional.empty();
    }

    List<RawConfig> all() {
        return file.configs();
    }

    /** A curve without a label of its own goes by its number, from 1. */
    List<String> labels() {
        List<Optional<String>> given = all().stream()
                .map(curve -> ExperimentFile.text(curve, Keys.LABEL))
                .toList();
        return IntStream.range(0, given.size())
                .mapToObj(i -> given.get(i)
                        .filter(label -> given.indexOf(Optional.of(label)) == i)
                        .orElse(Integer.toString(i + 1)))
                .toList();
    }

    /** By its label or its number. */
    RawConfig find(String name) {
        List<String> labels = labels();
        int index = labels.contains(name)
                ? labels.indexOf(name)
                : Words.match(name, labels)
                        .map(labels::indexOf)
                        .orElse(name.matches("\\d{1,4}") ? Integer.parseInt(name) - 1 : -1);
        if (index < 0 || index >= labels.size()) {
            throw new BadInputException(
                    "The file has no curve " + Words.quote(name) + ".",
                    Words.suggestion(name, labels) + "Give its number from 1, or one of these: "
                            + Words.printable(String.join(", ", labels), 500) + ".");
        }
        return all().get(index);
    }

    /** The first curve that has a link's waveform and precoder, if the file has several. */
    Optional<RawConfig> like(RawConfig link) {
        return all().stream()
                .filter(curve -> all().size() > 1 && family(curve).equals(family(link)))
                .findFirst();
    }

    /** The label of the curve that a link runs as it stands, or else of the only one that has its scheme. */
    Optional<String> labelOf(RawConfig link) {
        List<String> scheme =
                ALWAYS.stream().filter(key -> !RECEIVING.contains(key)).toList();
        List<String> sameScheme = labelsAgreeingIn(scheme, link);
        return labelsAgreeingIn(keys(), link).stream()
                .findFirst()
                .or(() -> sameScheme.stream()
                        .filter(any -> sameScheme.size() == 1)
                        .findFirst());
    }

    private List<String> labelsAgreeingIn(List<String> keys, RawConfig link) {
        List<String> labels = labels();
        return IntStream.range(0, labels.size())
                .filter(i -> {
                    RawConfig curve = linkOf(all().get(i), note -> {}, unknown -> {});
                    return keys.stream().allMatch(key -> agree(curve, link, key));
                })
                .mapToObj(labels::get)
                .toList();
    }

    private static boolean agree(RawConfig one, RawConfig other, String key) {
        return one.value(key).map(Entry::value).equals(other.value(key).map(Entry::value))
                && Objects.equals(one.sections().get(key), other.sections().get(key));
    }

    /** The names of the waveform and the precoder, which decide what receivers can work. */
    static List<String> family(RawConfig raw) {
        return Stream.of(Kind.WAVEFORM, Kind.PRECODER)
                .map(kind -> Words.fold(
                        raw.section(kind.key()).name().map(Node.Scalar::text).orElse("none")))
                .toList();
    }

    /** The one link that stands for a curve: at the first value of its sweep, and with its most turbo passes. */
    RawConfig linkOf(RawConfig curve, Consumer<Diagnostic> notes, Consumer<Entry> unknown) {
        RawConfig raw = curve;
        for (Assignment swept : file.sweepsOf(curve, unknown)) {
            raw = file.atSweptValue(raw, swept, firstValue(swept, notes));
        }
        Optional<Entry> turbo = raw.value(Keys.TURBO.name());
        List<Node> passes =
                turbo.map(entry -> Ranges.numbers(Keys.TURBO, entry.value())).orElse(List.of());
        if (!passes.isEmpty()) {
            Node most = Collections.max(
                    passes, Comparator.comparingLong(node -> ((Value.Whole) binder.value(Keys.TURBO, node)).value()));
            raw = raw.with(new Assignment(Keys.TURBO.name(), Optional.empty(), most, most.place()));
        }
        if (passes.size() > 1) {
            notes.accept(new Diagnostic(
                    turbo.orElseThrow().place(),
                    "turbo has " + passes.size() + " values, and a link takes the highest.",
                    "For another, add --set turbo=VALUE."));
        }
        return raw.without(ONLY_FOR_RUN);
    }

    /** The keys that a change to another curve sets: the scheme, the receivers, and whatever else the curves differ in. */
    List<String> keys() {
        return Keys.ALL.stream()
                .filter(key -> ALWAYS.contains(key) || (!NEVER.contains(key) && differIn(key)))
                .toList();
    }

    /** A link with these keys as a curve has them, or lacks them. */
    RawConfig copy(List<String> keys, RawConfig curve, RawConfig link) {
        RawConfig from = linkOf(curve, note -> {}, unknown -> {});
        RawConfig raw = link.without(keys);
        for (String key : keys) {
            Optional<Entry> entry = from.value(key);
            if (entry.isPresent()) {
                raw = raw.with(new Assignment(
                        key, Optional.empty(), entry.get().value(), entry.get().place()));
            } else if (from.sections().containsKey(key)) {
                raw = raw.with(key, from.all(key));
            }
        }
        return raw;
    }

    private boolean differIn(String key) {
        return all().stream().anyMatch(curve -> !agree(curve, all().get(0), key));
    }

    private static Node firstValue(Assignment sweep, Consumer<Diagnostic> notes) {
        Node first = Ranges.first(sweep.key(), sweep.value());
        String name = Words.printable(
                sweep.key() + sweep.param().map(param -> "." + param).orElse(""), 60);
        notes.accept(new Diagnostic(
                sweep.place(),
                "the file sweeps " + name + ", and a link takes the first value, " + Words.quote(first.yaml()) + ".",
                "For another, add --set " + name + "=VALUE."));
        return first;
    }
}
