package org.smradio.host.experiment;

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
import org.smradio.host.experiment.document.Words;

/**
 * The one link of an experiment file, as typed. It needs no plugins, so it outlives them.
 *
 * @param own the draft without what came over the air
 * @param shared the places of parameters that may be meant for a curve that was left out
 * @param unknown the first key that does not exist; only the installed plugins can tell what it was meant to be
 * @param notes say what was left out
 */
record LinkSource(
        String title, Draft draft, Draft own, Set<String> shared, Optional<Entry> unknown, List<Finding> notes) {
    private static final List<String> ONLY_FOR_RUN =
            List.of(Keys.CURVES, Keys.LABEL, Keys.SWEEP, Keys.STOP, Keys.MEASURE.name(), TheoryKey.NAME);

    static LinkSource read(Path file, List<String> overrides, Binder binder) {
        List<Entry> unknown = new ArrayList<>();
        ExperimentFile typed = ExperimentFile.read(file, overrides, binder, unknown::add);
        List<Finding> notes = new ArrayList<>();
        Draft draft = typed.drafts().get(0);
        if (typed.drafts().size() > 1) {
            String label = ExperimentFile.text(draft, Keys.LABEL)
                    .map(text -> ", " + Words.quote(text))
                    .orElse("");
            notes.add(new Finding(
                    draft.place(),
                    "the file has " + typed.drafts().size() + " curves, and a link takes the first" + label + ".",
                    "For another, move it to the front, or give its keys with --set."));
        }
        Optional<Assignment> sweep = draft.value(Keys.SWEEP)
                .flatMap(entry -> SweepKey.target(entry, unknown::add))
                .filter(swept -> typed.overrides().stream().noneMatch(swept::sameTarget));
        if (sweep.isPresent()) {
            draft = withFirst(draft, sweep.get(), typed.overrides(), notes);
        }
        Set<String> shared = notes.isEmpty() ? new HashSet<>() : addedPlaces(draft);
        typed.overrides().forEach(override -> shared.remove(override.place()));
        Draft link = draft.without(ONLY_FOR_RUN);
        return new LinkSource(
                typed.title(), link, link, Set.copyOf(shared), unknown.stream().findFirst(), List.copyOf(notes));
    }

    /** One curve of a file, with nothing left to sweep. */
    static LinkSource ofCurve(String title, Draft draft) {
        Draft link = draft.without(ONLY_FOR_RUN);
        return new LinkSource(title, link, link, addedPlaces(draft), Optional.empty(), List.of());
    }

    LinkSource with(String change) {
        List<Entry> more = new ArrayList<>(unknown.stream().toList());
        Optional<Assignment> known = ExperimentFile.override("set", change, more::add);
        if (known.isEmpty()) {
            return new LinkSource(title, draft, own, shared, Optional.of(more.get(0)), notes);
        }
        Assignment assignment = known.get();
        if (ONLY_FOR_RUN.contains(assignment.key())) {
            throw assignment.fault(
                    assignment.key() + " has no meaning in a link.", "Set a stage, a parameter or snr_db.");
        }
        Draft changed = changed(draft, assignment);
        return new LinkSource(
                ExperimentFile.text(changed, Keys.TITLE).orElse(title),
                changed,
                changed(own, assignment),
                shared,
                unknown,
                notes);
    }

    /** With stages that came over the air. */
    LinkSource withForeign(List<Assignment> stages) {
        Draft changed = draft;
        for (Assignment stage : stages) {
            changed = changed(changed, stage);
        }
        return new LinkSource(title, changed, own, shared, unknown, notes);
    }

    private static Draft changed(Draft draft, Assignment assignment) {
        return (assignment.namesPlugin() ? draft.without(List.of(assignment.key())) : draft).with(assignment);
    }

    private static Draft withFirst(Draft draft, Assignment sweep, List<Assignment> overrides, List<Finding> notes) {
        String key = sweep.key();
        Node first = Ranges.first(key, sweep.value());
        String name =
                Words.printable(key + sweep.param().map(param -> "." + param).orElse(""), 60);
        notes.add(new Finding(
                sweep.place(),
                "the file sweeps " + name + ", and a link takes the first value, " + Words.quote(YamlText.of(first))
                        + ".",
                "For another, add --set " + name + "=VALUE."));
        // As in a simulation, a bare name changes only the plugin, and a parameter from --set still wins.
        Assignment chosen = sweep.withValue(first);
        boolean bareName = chosen.namesPlugin() && first instanceof Node.Scalar;
        return draft.with(bareName ? new Assignment(key, Optional.of(Keys.TYPE), first, first.place()) : chosen)
                .with(overrides.stream()
                        .filter(override -> override.key().equals(key) && override.setsParam())
                        .toList());
    }

    private static Set<String> addedPlaces(Draft draft) {
        return draft.sections().values().stream()
                .flatMap(List::stream)
                .flatMap(section -> section.added().stream())
                .map(Entry::place)
                .collect(Collectors.toCollection(HashSet::new));
    }
}
