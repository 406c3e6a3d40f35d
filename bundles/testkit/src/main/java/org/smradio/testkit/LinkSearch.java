package org.smradio.testkit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** Finds the links on which a plugin says that it works, by the same rules as a run. */
final class LinkSearch {
    /** A partner that is tried early works on most links. */
    private static final List<String> FIRST_RECEIVERS = List.of("mmse", "ml");

    /** The later sketches add views, which only a receiver can tell apart. It meets them all. */
    private static final int MOST_LINKS = 5;

    /** A link without any warning, and its text for messages. */
    record Found(String text, Measurement.Errors link) {}

    private final Subject subject;
    private final List<String> settings;
    private final Set<String> refusals = new LinkedHashSet<>();

    LinkSearch(Subject subject, List<String> settings) {
        this.subject = subject;
        this.settings = settings;
    }

    /** At least one, each once. */
    List<Found> find() {
        Map<Measurement.Errors, Found> found = new LinkedHashMap<>();
        for (Sketch sketch : Sketch.ALL) {
            if (found.size() < MOST_LINKS || subject.kind().equals(Kind.RECEIVER)) {
                withAnyReceiver(sketch.text(subject)).ifPresent(each -> found.putIfAbsent(each.link(), each));
            }
        }
        if (found.isEmpty()) {
            String key = subject.kind().key();
            throw new Breach(
                    "supports none of the kit's links without a warning",
                    "Give what it needs, as in PluginContract.check(plugin, \"tx=8\", \"rx=8\", \"" + key
                            + ".PARAMETER=VALUE\"). The reasons were:\n"
                            + refusals.stream()
                                    .limit(Sketch.ALL.size())
                                    .map(reason -> "- " + reason)
                                    .collect(Collectors.joining("\n")));
        }
        return List.copyOf(found.values());
    }

    private Optional<Found> withAnyReceiver(String keys) {
        if (subject.kind().equals(Kind.RECEIVER)) {
            return read(keys);
        }
        List<String> receivers = Stream.concat(
                        FIRST_RECEIVERS.stream(),
                        subject.plugins(Kind.RECEIVER).stream()
                                .map(Installed::name)
                                .sorted())
                .distinct()
                .toList();
        List<String> before = List.copyOf(refusals);
        String first = keys + ", receiver: " + receivers.get(0);
        Optional<Found> found = read(first);
        // Another receiver helps only where the rest of the link stands, and PAPR needs no more than that.
        if (found.isPresent() || !canSend(first)) {
            return found;
        }
        List<String> reasons = List.copyOf(refusals);
        for (int i = 1; i < receivers.size() && found.isEmpty(); i++) {
            found = read(keys + ", receiver: " + receivers.get(i));
        }
        refusals.retainAll(found.isPresent() ? before : reasons);
        return found;
    }

    private boolean canSend(String keys) {
        try {
            parse(keys + ", measure: papr");
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private Optional<Found> read(String keys) {
        String text = "{" + keys + "}"
                + settings.stream().map(each -> " --set " + each).collect(Collectors.joining());
        try {
            Experiment experiment = parse(keys);
            if (!experiment.warnings().isEmpty()) {
                return refuse(experiment.warnings().get(0));
            }
            if (experiment.curves().get(0).points().get(0).measurement() instanceof Measurement.Errors link
                    && subject.stageIn(link).isPresent()) {
                return Optional.of(new Found(text, link));
            }
            return refuse("The settings take the plugin out of the link.");
        } catch (BadInputException refused) {
            return refuse(refused.getMessage());
        } catch (RuntimeException | LinkageError thrown) {
            throw Breach.of(thrown).on(text);
        }
    }

    private Experiment parse(String keys) {
        return ExperimentReader.parse("{snr_db: 0, " + keys + "}", Path.of("link"), settings, subject);
    }

    private Optional<Found> refuse(String reason) {
        refusals.add(reason.replaceFirst("^link:1: ", "").replace('\n', ' '));
        return Optional.empty();
    }
}
