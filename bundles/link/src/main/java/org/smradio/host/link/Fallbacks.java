package org.smradio.host.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** What a link can go back to: the set-ups that it has had, and then whatever is installed. It holds no plugin. */
final class Fallbacks {
    private static final int REMEMBERED = 16;
    private static final int MOST_GUESSES = 200;

    /** Quick and general, so they are tried first. */
    private static final List<String> FAVOURITES =
            List.of("mmse", "pair-ml", "lsd", "zf", "smoothed", "qpsk", "sm", "conv", "rayleigh", "none");

    private final Deque<List<LinkSettings.StageSettings>> history = new ArrayDeque<>();
    private final ScreenedCatalog catalog;

    Fallbacks(ScreenedCatalog catalog) {
        this.catalog = catalog;
    }

    void remember(LinkSettings settings) {
        history.remove(settings.stages());
        history.push(settings.stages());
        if (history.size() > REMEMBERED) {
            history.removeLast();
        }
    }

    /** The assignments that bring these stages, with those of one key as a list. */
    static List<String> assignments(List<LinkSettings.StageSettings> stages) {
        return stages.stream()
                .collect(
                        Collectors.groupingBy(LinkSettings.StageSettings::key, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(key -> key.getKey() + "=" + LinkSettings.listed(key.getValue()))
                .toList();
    }

    /** The kinds whose first stage is no longer offered. */
    List<Kind<?>> lost(Setup setup) {
        return Setup.KINDS.stream()
                .filter(kind -> setup.stages(kind).stream().limit(1).anyMatch(stage -> !catalog.offers(stage)))
                .toList();
    }

    /**
     * Lists of assignments to try, best first.
     *
     * @param keepScheme whether frames that are already on their way must still be decoded
     */
    List<List<String>> candidates(Setup setup, boolean keepScheme) {
        List<Kind<?>> lost = lost(setup);
        List<Kind<?>> wider = Stream.concat(lost.stream(), Stream.of(Kind.RECEIVER))
                .distinct()
                .toList();
        List<Map<Kind<?>, String>> choices = new ArrayList<>(List.of(Map.of()));
        history.forEach(earlier -> choices.add(choice(earlier, lost)));
        choices.addAll(guesses(lost));
        if (!keepScheme) {
            history.forEach(earlier -> choices.add(choice(earlier, Setup.KINDS)));
        }
        if (!setup.stages(Kind.RECEIVER).isEmpty()) {
            choices.addAll(guesses(wider));
        }
        return choices.stream()
                .filter(choice -> !keepScheme || Setup.SCHEME.stream().noneMatch(choice::containsKey))
                .flatMap(choice -> Stream.of(assignments(choice, setup, true), assignments(choice, setup, false)))
                .distinct()
                .toList();
    }

    private static Map<Kind<?>, String> choice(List<LinkSettings.StageSettings> stages, List<Kind<?>> kinds) {
        Map<Kind<?>, String> choice = new LinkedHashMap<>();
        for (Kind<?> kind : kinds) {
            stages.stream()
                    .filter(stage -> stage.key().equals(kind.key()) && !kind.equals(Kind.WAVEFORM))
                    .findFirst()
                    .ifPresent(stage -> choice.put(kind, stage.text()));
        }
        return choice;
    }

    private List<Map<Kind<?>, String>> guesses(List<Kind<?>> kinds) {
        List<Map<Kind<?>, String>> guesses = List.of(Map.of());
        for (Kind<?> kind :
                kinds.stream().filter(each -> !each.equals(Kind.WAVEFORM)).toList()) {
            List<String> names = names(kind);
            guesses = guesses.stream()
                    .flatMap(guess -> names.stream().map(name -> with(guess, kind, name)))
                    .limit(MOST_GUESSES)
                    .toList();
        }
        return guesses;
    }

    /** The catalog has the built-in ones last. */
    private List<String> names(Kind<?> kind) {
        List<String> names =
                new ArrayList<>(catalog.instances(kind).map(Installed::name).toList());
        Collections.reverse(names);
        return Stream.concat(FAVOURITES.stream().filter(names::contains), names.stream())
                .distinct()
                .toList();
    }

    private static Map<Kind<?>, String> with(Map<Kind<?>, String> choice, Kind<?> kind, String text) {
        Map<Kind<?>, String> more = new LinkedHashMap<>(choice);
        more.put(kind, text);
        return more;
    }

    private List<String> assignments(Map<Kind<?>, String> choice, Setup setup, boolean withShadows) {
        List<String> assignments = new ArrayList<>();
        choice.forEach((kind, text) -> {
            if (!kind.equals(Kind.RECEIVER)) {
                assignments.add(kind.key() + "=" + text);
            }
        });
        List<LinkSettings.StageSettings> receivers = setup.settings().stages(Kind.RECEIVER);
        if (!receivers.isEmpty()) {
            Stream<String> shadows = receivers.stream()
                    .skip(1)
                    .filter(shadow -> withShadows && names(Kind.RECEIVER).contains(shadow.name()))
                    .map(LinkSettings.StageSettings::text);
            assignments.add(Stream.concat(
                            Stream.of(choice.getOrDefault(
                                    Kind.RECEIVER, receivers.get(0).text())),
                            shadows)
                    .distinct()
                    .collect(Collectors.joining(", ", Kind.RECEIVER.key() + "=[", "]")));
        }
        return assignments;
    }
}
