package org.smradio.host.experiment.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.TextFile;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.stages.Diagnostic;

/**
 * The keys of a live link: the first curve of a file, with the changes made since. It refers to no plugin, so it stays
 * valid when plugins are replaced.
 *
 * @param own the keys without what came over the air
 * @param shared the places of parameters that may be meant for a curve that was left out
 * @param unknown the first key that does not exist; only the installed plugins can tell what it was meant to be
 * @param notes say what was left out
 */
public record LiveLinkKeys(
        String title,
        RawConfig raw,
        RawConfig own,
        Set<String> shared,
        Optional<Entry> unknown,
        List<Diagnostic> notes) {
    private static final List<String> ONLY_FOR_RUN =
            List.of(Keys.CURVES, Keys.LABEL, Keys.SWEEP, Keys.STOP, Keys.MEASURE.name(), Keys.THEORY);

    public static LiveLinkKeys read(Path file, List<String> overrides, Binder binder) {
        List<Entry> unknown = new ArrayList<>();
        ExperimentFile typed = ExperimentFile.parse(TextFile.read(file), file, overrides, binder, unknown::add);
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
        Set<String> shared = notes.isEmpty() ? new HashSet<>() : addedPlaces(raw);
        typed.overrides().forEach(override -> shared.remove(override.place()));
        RawConfig link = raw.without(ONLY_FOR_RUN);
        return new LiveLinkKeys(
                typed.title(), link, link, Set.copyOf(shared), unknown.stream().findFirst(), List.copyOf(notes));
    }

    /** One curve of a file, with nothing left to sweep. */
    public static LiveLinkKeys ofCurve(String title, RawConfig raw) {
        RawConfig link = raw.without(ONLY_FOR_RUN);
        return new LiveLinkKeys(title, link, link, addedPlaces(raw), Optional.empty(), List.of());
    }

    public LiveLinkKeys with(String change) {
        List<Entry> more = new ArrayList<>(unknown.stream().toList());
        Optional<Assignment> known = ExperimentFile.override("set", change, more::add);
        if (known.isEmpty()) {
            return new LiveLinkKeys(title, raw, own, shared, Optional.of(more.get(0)), notes);
        }
        Assignment assignment = known.get();
        if (ONLY_FOR_RUN.contains(assignment.key())) {
            throw assignment.error(
                    assignment.key() + " has no meaning in a link.", "Set a stage, a parameter or snr_db.");
        }
        RawConfig changed = changed(raw, assignment);
        return new LiveLinkKeys(
                ExperimentFile.text(changed, Keys.TITLE).orElse(title),
                changed,
                changed(own, assignment),
                shared,
                unknown,
                notes);
    }

    /** With stages that came over the air. */
    public LiveLinkKeys withAnnounced(List<Assignment> stages) {
        RawConfig changed = raw;
        for (Assignment stage : stages) {
            changed = changed(changed, stage);
        }
        return new LiveLinkKeys(title, changed, own, shared, unknown, notes);
    }

    private static RawConfig changed(RawConfig raw, Assignment assignment) {
        return (assignment.namesPlugin() ? raw.without(List.of(assignment.key())) : raw).with(assignment);
    }

    private static Node firstValue(Assignment sweep, List<Diagnostic> notes) {
        String key = sweep.key();
        Node first = Ranges.first(key, sweep.value());
        String name =
                Words.printable(key + sweep.param().map(param -> "." + param).orElse(""), 60);
        notes.add(new Diagnostic(
                sweep.place(),
                "the file sweeps " + name + ", and a link takes the first value, " + Words.quote(YamlText.of(first))
                        + ".",
                "For another, add --set " + name + "=VALUE."));
        return first;
    }

    private static Set<String> addedPlaces(RawConfig raw) {
        return raw.sections().values().stream()
                .flatMap(List::stream)
                .flatMap(section -> section.added().stream())
                .map(Entry::place)
                .collect(Collectors.toCollection(HashSet::new));
    }
}
