package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Placed;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Chooses, for one link, among the plugins that serve a stage's name: the first that does not refuse the link. */
final class StageChooser {
    private record Judged<P extends Plugin<?, ?>>(Stage<P> stage, Support support) {
        boolean possible() {
            return support.verdict() != Support.Verdict.IMPOSSIBLE;
        }
    }

    private final Plugins plugins;
    private final Binder binder;
    private final Draft draft;
    private final Map<Kind<?>, Request> requests;
    private final Consumer<Finding> doubts;

    StageChooser(
            Plugins plugins, Binder binder, Draft draft, Map<Kind<?>, Request> requests, Consumer<Finding> doubts) {
        this.plugins = plugins;
        this.binder = binder;
        this.draft = draft;
        this.requests = requests;
        this.doubts = doubts;
    }

    <C, P extends Plugin<C, ?>> Stage<P> choose(Kind<P> kind, C context) {
        return chooseFor(kind, (plugin, settings) -> context);
    }

    /** For a context that depends on the candidate and on its given settings. */
    <C, P extends Plugin<C, ?>> Stage<P> chooseFor(Kind<P> kind, BiFunction<P, Settings, C> context) {
        Judged<P> best = best(kind, plugins.named(kind, request(kind).name()), context);
        accept(kind, best.support());
        return best.stage();
    }

    Stage<ReceiverPlugin> chooseReceiver(Link link) {
        List<Installed<ReceiverPlugin>> candidates =
                receiversFor(request(Kind.RECEIVER).name(), link);
        if (candidates.isEmpty()) {
            String reason =
                    "cannot work on this link, which has " + link.observation().structure();
            throw refusal(Support.no(reason, "Change the waveform or the precoder."), link);
        }
        Judged<ReceiverPlugin> best = best(Kind.RECEIVER, candidates, (plugin, settings) -> link);
        if (!best.possible()) {
            throw refusal(best.support(), link);
        }
        accept(Kind.RECEIVER, best.support());
        return best.stage();
    }

    /** Builds a stage, to learn what the next one must be told. */
    <C, T, P extends Plugin<C, T>> T create(Stage<P> stage, C context) {
        return guarded(stage.kind(), () -> stage.plugin().create(context, stage.settings()));
    }

    /** Refuses an impossible link, and notes a doubtful one. */
    void accept(Kind<?> kind, Support support) {
        Finding.of(kind, request(kind), draft, support).report(support.verdict(), doubts);
    }

    /** Runs a plugin's code, and puts the stage's place on what it finds wrong. */
    <T> T guarded(Kind<?> kind, Supplier<T> work) {
        Placed stage = request(kind).section();
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e.at(stage.place());
        } catch (OutOfMemoryError e) {
            throw stage.fault(
                    owner(kind) + " needs more memory than the "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB that Java may use.",
                    "Make the link smaller, or give Java more: SMRADIO_JAVA_OPTS=-Xmx8g.");
        }
    }

    /** The first candidate that is possible, or else the first that has the given parameters. */
    private <C, P extends Plugin<C, ?>> Judged<P> best(
            Kind<P> kind, List<Installed<P>> candidates, BiFunction<P, Settings, C> context) {
        Section section = request(kind).section();
        List<Judged<P>> refusals = new ArrayList<>();
        for (Installed<P> candidate : candidates) {
            List<Param<?>> params = candidate.plugin().describe().params();
            if (section.params().stream()
                    .allMatch(entry -> Binder.find(params, entry.key()).isPresent())) {
                Settings given = binder.bind(owner(kind), params, section.params(), section);
                Judged<P> judged =
                        guarded(kind, () -> judge(kind, candidate, context.apply(candidate.plugin(), given), given));
                if (judged.possible()) {
                    return judged;
                }
                refusals.add(judged);
            }
        }
        if (refusals.isEmpty()) {
            throw section.fault(
                    "no " + owner(kind) + " for this link takes all of these parameters.",
                    "See which belong together: smradio plugins "
                            + request(kind).name() + ".");
        }
        return refusals.get(0);
    }

    private static <C, P extends Plugin<C, ?>> Judged<P> judge(
            Kind<P> kind, Installed<P> candidate, C context, Settings given) {
        Settings settings = candidate.plugin().complete(context, given);
        return new Judged<>(
                new Stage<>(kind, candidate, settings), candidate.plugin().supports(context, settings));
    }

    /** Those that understand the observation; one for its own class comes before one for a supertype. */
    private List<Installed<ReceiverPlugin>> receiversFor(String name, Link link) {
        Class<?> view = link.observation().getClass();
        return plugins.named(Kind.RECEIVER, name).stream()
                .filter(candidate ->
                        candidate.plugin().views().stream().anyMatch(known -> known.isAssignableFrom(view)))
                .sorted(Comparator.comparing(
                        candidate -> !candidate.plugin().views().contains(view)))
                .toList();
    }

    private BadInputException refusal(Support support, Link link) {
        List<String> working = plugins.names(Kind.RECEIVER).stream()
                .filter(name -> !name.equals(request(Kind.RECEIVER).name()))
                .filter(name -> receiversFor(name, link).stream().anyMatch(other -> worksAsItComes(other, link)))
                .toList();
        String fix = support.fix();
        if (!working.isEmpty()) {
            boolean oneWayOut =
                    fix.endsWith(".") && !fix.toLowerCase(Locale.ROOT).matches(".*(\\. |, or |\\buse ).*");
            fix = (oneWayOut ? fix.replaceFirst("\\.$", ", or use one of: ") : fix + " These work on this link: ")
                    + String.join(", ", working) + ".";
        } else if (receiversFor(request(Kind.RECEIVER).name(), link).isEmpty()) {
            List<String> suited = plugins.names(Kind.RECEIVER).stream()
                    .filter(name -> !receiversFor(name, link).isEmpty())
                    .toList();
            fix += suited.isEmpty() ? "" : " Or choose " + String.join(" or ", suited) + ", to learn what it needs.";
        }
        Finding finding = Finding.of(Kind.RECEIVER, request(Kind.RECEIVER), draft, support);
        return new Finding(finding.place(), finding.problem(), fix.strip()).refusal();
    }

    private boolean worksAsItComes(Installed<ReceiverPlugin> receiver, Link link) {
        try {
            Settings defaults =
                    binder.bind(receiver.name(), receiver.plugin().describe().params(), List.of(), draft);
            return judge(Kind.RECEIVER, receiver, link, defaults).possible();
        } catch (BadInputException needsMore) {
            return false;
        }
    }

    private Request request(Kind<?> kind) {
        return requests.get(kind);
    }

    private String owner(Kind<?> kind) {
        return kind.key() + " " + request(kind).name();
    }
}
