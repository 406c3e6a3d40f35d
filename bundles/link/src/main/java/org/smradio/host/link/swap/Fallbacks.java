package org.smradio.host.link.swap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.swap.LinkSettings.StageSettings;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * The plugins that a link may use, and the order in which it falls back on them: first the set-ups that it has had,
 * and then whatever is installed. As a catalog it leaves out the plugins that have failed in this link, and an update
 * that has failed makes way for the build before it. It keeps no plugin alive.
 */
public final class Fallbacks implements Catalog {
    private static final int REMEMBERED = 16;
    private static final int MOST_GUESSES = 200;

    /** Quick and general, so they are tried first. */
    private static final List<String> FAVOURITES =
            List.of("mmse", "pair-ml", "lsd", "zf", "smoothed", "qpsk", "sm", "conv", "rayleigh", "none");

    private final Deque<LinkSettings> history = new ArrayDeque<>();
    private final Catalog installed;
    private final Map<Plugin<?, ?>, String> failed = Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<Plugin<?, ?>> seen = Collections.newSetFromMap(new WeakHashMap<>());

    public Fallbacks(Catalog installed) {
        this.installed = installed;
        markAllSeen();
    }

    /** With the plugins that have failed. */
    public Catalog installed() {
        return installed;
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return installed.plugins(kind).stream()
                .flatMap(each -> failed.containsKey(each.plugin())
                        ? installed.predecessors(kind, each).stream()
                        : Stream.of(each))
                .filter(each -> !failed.containsKey(each.plugin()))
                .toList();
    }

    boolean offers(Stage<?> stage) {
        return plugins(stage.kind()).stream().anyMatch(each -> each.plugin().equals(stage.plugin()));
    }

    void exclude(Plugin<?, ?> plugin, String why) {
        failed.put(plugin, why);
    }

    void readmit(Plugin<?, ?> plugin) {
        failed.remove(plugin);
    }

    /** For any thread. */
    public Optional<String> failure(Plugin<?, ?> plugin) {
        return Optional.ofNullable(failed.get(plugin));
    }

    /** The plugins that have come since {@link #markAllSeen}, and serve the name of one of these stages. */
    List<Plugin<?, ?>> newBuildsOf(List<StageSettings> stages) {
        List<Plugin<?, ?>> found = new ArrayList<>();
        for (Kind<?> kind : Setup.KINDS) {
            for (Installed<?> each : plugins(kind)) {
                if (!seen.contains(each.plugin())
                        && stages.stream()
                                .anyMatch(stage -> stage.key().equals(kind.key())
                                        && stage.name().equals(each.name()))) {
                    found.add(each.plugin());
                }
            }
        }
        return found;
    }

    void markAllSeen() {
        Setup.KINDS.forEach(kind -> plugins(kind).forEach(each -> seen.add(each.plugin())));
    }

    void remember(LinkSettings settings) {
        history.removeIf(earlier -> earlier.stages().equals(settings.stages()));
        history.push(settings);
        if (history.size() > REMEMBERED) {
            history.removeLast();
        }
    }

    /**
     * Lists of assignments to try, best first.
     *
     * @param keepScheme whether frames that are already on their way must still be decoded
     */
    List<List<String>> candidates(Setup setup, boolean keepScheme) {
        List<Kind<?>> replaceable =
                Setup.KINDS.stream().filter(kind -> !kind.equals(Kind.WAVEFORM)).toList();
        List<Kind<?>> lost = replaceable.stream()
                .filter(kind -> setup.stages(kind).stream().limit(1).anyMatch(stage -> !offers(stage)))
                .toList();
        List<Map<Kind<?>, String>> choices = new ArrayList<>(List.of(Map.of()));
        history.forEach(earlier -> choices.add(choice(earlier, lost)));
        choices.addAll(guesses(lost.stream()));
        if (!keepScheme) {
            history.forEach(earlier -> choices.add(choice(earlier, replaceable)));
            history.stream()
                    .filter(earlier ->
                            !earlier.text(Kind.WAVEFORM).equals(setup.settings().text(Kind.WAVEFORM)))
                    .forEach(earlier -> choices.add(choice(earlier, Setup.KINDS)));
        }
        if (!setup.stages(Kind.RECEIVER).isEmpty()) {
            choices.addAll(guesses(
                    Stream.concat(lost.stream(), Stream.of(Kind.RECEIVER)).distinct()));
        }
        List<List<String>> candidates = choices.stream()
                .filter(choice -> !keepScheme || Setup.SCHEME.stream().noneMatch(choice::containsKey))
                .flatMap(choice -> Stream.of(assignments(choice, setup, true), assignments(choice, setup, false)))
                .distinct()
                .toList();
        if (setup.config().turbo() == 1) {
            return candidates;
        }
        // A single pass is better than no link, where nothing is left that takes priors.
        Stream<List<String>> singlePass = candidates.stream()
                .map(each -> Stream.concat(each.stream(), Stream.of("turbo=1")).toList());
        return Stream.concat(candidates.stream(), singlePass).toList();
    }

    /** The file with an announced scheme, and then with ever less likely receivers, in case this side's cannot decode it. */
    Stream<LinkReader> following(LinkReader present, String schemeText) {
        LinkReader announced = present.withScheme(schemeText);
        Stream<String> others = Stream.concat(
                history.stream().map(earlier -> LinkSettings.listed(earlier.given(Kind.RECEIVER))),
                names(Kind.RECEIVER).stream());
        return Stream.of(
                        announced.withReceiversOfItsCurve(present).stream(),
                        Stream.of(announced),
                        others.distinct().map(text -> announced.with(List.of(Kind.RECEIVER.key() + "=" + text))))
                .flatMap(readers -> readers);
    }

    private static Map<Kind<?>, String> choice(LinkSettings earlier, List<Kind<?>> kinds) {
        Map<Kind<?>, String> choice = new LinkedHashMap<>();
        kinds.forEach(kind -> earlier.given(kind).forEach(stage -> choice.putIfAbsent(kind, stage.text())));
        return choice;
    }

    /** Combinations of the installed plugins of these kinds, with their default settings. */
    private List<Map<Kind<?>, String>> guesses(Stream<Kind<?>> kinds) {
        List<Map<Kind<?>, String>> guesses = List.of(Map.of());
        for (Kind<?> kind : kinds.toList()) {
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
                new ArrayList<>(plugins(kind).stream().map(Installed::name).toList());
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
        Map<Kind<?>, String> values = choice;
        List<StageSettings> receivers = setup.settings().given(Kind.RECEIVER);
        if (!receivers.isEmpty()) {
            String first = choice.getOrDefault(Kind.RECEIVER, receivers.get(0).text());
            Stream<String> shadows = receivers.stream()
                    .skip(1)
                    .filter(shadow -> withShadows && names(Kind.RECEIVER).contains(shadow.name()))
                    .map(StageSettings::text);
            List<String> all =
                    Stream.concat(Stream.of(first), shadows).distinct().toList();
            values = with(choice, Kind.RECEIVER, "[" + String.join(", ", all) + "]");
        }
        return values.entrySet().stream()
                .map(value -> value.getKey().key() + "=" + value.getValue())
                .toList();
    }
}
