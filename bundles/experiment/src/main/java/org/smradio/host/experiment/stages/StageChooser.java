package org.smradio.host.experiment.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Located;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.KeyReader.StageRequest;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Chooses, for one link, among the plugins that serve a stage's name: the first that does not refuse the link. */
public final class StageChooser {
    private record Candidate<P extends Plugin<?, ?>>(Stage<P> stage, Support support) {
        boolean possible() {
            return support.verdict() != Support.Verdict.IMPOSSIBLE;
        }
    }

    private final KeyReader keys;
    private final RawConfig raw;
    private final Consumer<Diagnostic> warnings;
    private final Map<Kind<?>, StageRequest> requests = new HashMap<>();

    public StageChooser(KeyReader keys, RawConfig raw, Consumer<Diagnostic> warnings) {
        this.keys = keys;
        this.raw = raw;
        this.warnings = warnings;
    }

    /** For the same link with another section for one stage. */
    public StageChooser with(Kind<?> kind, Section section) {
        return new StageChooser(keys, raw.with(kind.key(), List.of(section)), warnings);
    }

    public <C, P extends Plugin<C, ?>> Stage<P> choose(Kind<P> kind, C context) {
        return chooseFor(kind, (plugin, settings) -> context);
    }

    /** For a context that depends on the candidate and on its given settings. */
    public <C, P extends Plugin<C, ?>> Stage<P> chooseFor(Kind<P> kind, BiFunction<P, Settings, C> context) {
        Candidate<P> best = best(kind, keys.plugins().named(kind, request(kind).name()), context);
        accept(kind, best.support());
        return best.stage();
    }

    /** For this many turbo passes; more than one need a receiver that takes priors. */
    public Stage<ReceiverPlugin> chooseReceiver(Link link, Precoder precoder, int turbo) {
        return chooseReceiver(link, precoder, turbo, "turbo: " + turbo, "Set turbo to 1");
    }

    /** An EXIT curve needs priors, as a second pass does. */
    public Stage<ReceiverPlugin> chooseReceiverForExit(Link link, Precoder precoder) {
        return chooseReceiver(link, precoder, 2, "measure: exit", "Set measure to information");
    }

    /** @param needer with {@code wayOut}, for the refusal of a receiver that takes no priors */
    private Stage<ReceiverPlugin> chooseReceiver(
            Link link, Precoder precoder, int turbo, String needer, String wayOut) {
        List<Installed<ReceiverPlugin>> candidates =
                receiversFor(request(Kind.RECEIVER).name(), link);
        if (candidates.isEmpty()) {
            String reason =
                    "cannot work on this link, which has " + link.observation().structure();
            accept(
                    Kind.RECEIVER,
                    withAlternatives(Support.no(reason, "Change the waveform or the precoder."), link, turbo));
        }
        candidates = candidates.stream().filter(each -> serves(each, turbo)).toList();
        if (candidates.isEmpty()) {
            accept(Kind.RECEIVER, withoutPriors(link, turbo, needer, wayOut));
        }
        Candidate<ReceiverPlugin> best = best(Kind.RECEIVER, candidates, (plugin, settings) -> link);
        Support support = precoder instanceof AdaptivePrecoder adaptive
                ? withTxCalled(adaptive.portsKey(), best.support())
                : best.support();
        accept(Kind.RECEIVER, best.possible() ? support : withAlternatives(support, link, turbo));
        return best.stage();
    }

    /** A receiver sees the ports of a precoder with feedback as tx, which is not the tx of the user's file. */
    private static Support withTxCalled(String key, Support support) {
        UnaryOperator<String> rename = text -> text.replaceAll("\\btx\\b", Matcher.quoteReplacement(key));
        return new Support(
                support.verdict(), rename.apply(support.reason()), rename.apply(support.fix()), support.key());
    }

    /** Refuses several passes under a code that gives no extrinsic LLRs. */
    public void checkTurbo(int turbo, Code code, CodeContext context) {
        if (turbo == 1 || code instanceof SisoCode) {
            return;
        }
        List<String> codes = keys.plugins().names(Kind.CODE).stream()
                .filter(name -> keys.plugins().named(Kind.CODE, name).stream()
                        .anyMatch(other -> givesExtrinsicLlrs(other, context)))
                .toList();
        String fix = "Set turbo to 1" + (codes.isEmpty() ? "" : ", or set code to one of: " + String.join(", ", codes));
        String problem = FramePerLane.isUncoded(code)
                ? "turbo is %d, but the link has no code to iterate with.".formatted(turbo)
                : "turbo is %d, but %s gives no extrinsic LLRs.".formatted(turbo, owner(Kind.CODE));
        throw new Diagnostic(raw.placeOf(Keys.TURBO.name()).orElseThrow(), problem, fix + ".").refusal();
    }

    /** Builds a stage, to learn what the next one must be told. */
    public <C, T, P extends Plugin<C, T>> T create(Stage<P> stage, C context) {
        return guarded(stage.kind(), () -> stage.plugin().create(context, stage.settings()));
    }

    /** Refuses an impossible link, and warns of a doubtful one. */
    public void accept(Kind<?> kind, Support support) {
        report(support, diagnostic(owner(kind), request(kind).section(), support));
    }

    /** The same for a section that has no plugin, such as {@code frame}. */
    public void accept(String key, Support support) {
        report(support, diagnostic(key, raw.section(key), support));
    }

    /** Warns at the line of a key that the user gave. */
    public void warn(String key, String problem, String fix) {
        warnings.accept(new Diagnostic(raw.placeOf(key).orElseThrow(), problem, fix));
    }

    private void report(Support support, Diagnostic diagnostic) {
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw diagnostic.refusal();
        }
        if (support.verdict() == Support.Verdict.DOUBTFUL) {
            warnings.accept(diagnostic);
        }
    }

    /** Points to the key that the plugin blames if the user gave it, and to the section otherwise. */
    private Diagnostic diagnostic(String owner, Section section, Support support) {
        String place = Optional.of(support.key())
                .filter(key -> !key.isEmpty())
                .flatMap(key -> section.find(key).map(Entry::place).or(() -> raw.placeOf(key)))
                .orElse(section.place());
        return new Diagnostic(place, owner + " " + support.reason() + ".", support.fix());
    }

    /** Runs a plugin's code, and adds the stage's place in the file to any error in the input. */
    public <T> T guarded(Kind<?> kind, Supplier<T> work) {
        Located stage = request(kind).section();
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e.at(stage.place());
        } catch (OutOfMemoryError e) {
            throw stage.error(
                    owner(kind) + " needs more memory than the "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MB that Java may use.",
                    "Make the link smaller, or give Java more: SMRADIO_JAVA_OPTS=-Xmx8g.");
        }
    }

    /** The first candidate that is possible, or else the first that has the given parameters. */
    private <C, P extends Plugin<C, ?>> Candidate<P> best(
            Kind<P> kind, List<Installed<P>> candidates, BiFunction<P, Settings, C> context) {
        Section section = request(kind).section();
        List<Candidate<P>> refusals = new ArrayList<>();
        for (Installed<P> candidate : candidates) {
            List<Param<?>> params = candidate.plugin().describe().params();
            if (section.params().stream()
                    .allMatch(entry -> Binder.find(params, entry.key()).isPresent())) {
                Settings given = keys.binder().bind(owner(kind), params, section.params(), section);
                Candidate<P> checked =
                        guarded(kind, () -> check(kind, candidate, context.apply(candidate.plugin(), given), given));
                if (checked.possible()) {
                    return checked;
                }
                refusals.add(checked);
            }
        }
        if (refusals.isEmpty()) {
            throw section.error(
                    "no " + owner(kind) + " for this link takes all of these parameters.",
                    "See which belong together: smradio plugins "
                            + request(kind).name() + ".");
        }
        return refusals.get(0);
    }

    private static <C, P extends Plugin<C, ?>> Candidate<P> check(
            Kind<P> kind, Installed<P> candidate, C context, Settings given) {
        Settings settings = candidate.plugin().complete(context, given);
        return new Candidate<>(
                new Stage<>(kind, candidate, settings), candidate.plugin().supports(context, settings));
    }

    /** The receivers that support the observation; one for its own class comes before one for a supertype. */
    private List<Installed<ReceiverPlugin>> receiversFor(String name, Link link) {
        Class<?> view = link.observation().getClass();
        return keys.plugins().named(Kind.RECEIVER, name).stream()
                .filter(candidate ->
                        candidate.plugin().views().stream().anyMatch(known -> known.isAssignableFrom(view)))
                .sorted(Comparator.comparing(
                        candidate -> !candidate.plugin().views().contains(view)))
                .toList();
    }

    /** Adds to a refusal the receivers that work on the link. */
    private Support withAlternatives(Support support, Link link, int turbo) {
        List<String> working = otherReceivers(link, turbo);
        String fix = support.fix();
        if (!working.isEmpty()) {
            boolean oneWayOut =
                    fix.endsWith(".") && !fix.toLowerCase(Locale.ROOT).matches(".*(\\. |, or |\\buse ).*");
            fix = (oneWayOut ? fix.replaceFirst("\\.$", ", or use one of: ") : fix + " These work on this link: ")
                    + String.join(", ", working) + ".";
        } else if (receiversFor(request(Kind.RECEIVER).name(), link).isEmpty()) {
            List<String> suited = keys.plugins().names(Kind.RECEIVER).stream()
                    .filter(name -> !receiversFor(name, link).isEmpty())
                    .toList();
            fix += suited.isEmpty() ? "" : " Or choose " + String.join(" or ", suited) + ", to learn what it needs.";
        }
        return Support.no(support.reason(), fix.strip()).about(support.key());
    }

    private Support withoutPriors(Link link, int turbo, String needer, String wayOut) {
        List<String> working = otherReceivers(link, turbo);
        List<String> elsewhere = keys.plugins().names(Kind.RECEIVER).stream()
                .filter(name -> !working.contains(name))
                .filter(name ->
                        keys.plugins().named(Kind.RECEIVER, name).stream().anyMatch(other -> serves(other, turbo)))
                .toList();
        return Support.no(
                "takes no priors, which %s needs".formatted(needer),
                "%s%s.%s"
                        .formatted(
                                wayOut,
                                working.isEmpty() ? "" : ", or use one of: " + String.join(", ", working),
                                elsewhere.isEmpty()
                                        ? ""
                                        : " On other links these take priors: " + String.join(", ", elsewhere) + "."));
    }

    private static boolean serves(Installed<ReceiverPlugin> receiver, int turbo) {
        return turbo == 1 || receiver.plugin().takesPriors();
    }

    /** The other receivers that work on the link with their default settings. */
    private List<String> otherReceivers(Link link, int turbo) {
        return keys.plugins().names(Kind.RECEIVER).stream()
                .filter(name -> !name.equals(request(Kind.RECEIVER).name()))
                .filter(name -> receiversFor(name, link).stream()
                        .anyMatch(other -> serves(other, turbo)
                                && withDefaults(Kind.RECEIVER, other, link).isPresent()))
                .toList();
    }

    private boolean givesExtrinsicLlrs(Installed<CodePlugin> code, CodeContext context) {
        return withDefaults(Kind.CODE, code, context)
                .filter(stage -> create(stage, context) instanceof SisoCode)
                .isPresent();
    }

    /** Empty if the plugin refuses the link, or needs a parameter. */
    private <C, P extends Plugin<C, ?>> Optional<Stage<P>> withDefaults(Kind<P> kind, Installed<P> plugin, C context) {
        try {
            Settings defaults =
                    keys.binder().bind(plugin.name(), plugin.plugin().describe().params(), List.of(), raw);
            return Optional.of(check(kind, plugin, context, defaults))
                    .filter(Candidate::possible)
                    .map(Candidate::stage);
        } catch (BadInputException needsMore) {
            return Optional.empty();
        }
    }

    private StageRequest request(Kind<?> kind) {
        return requests.computeIfAbsent(kind, first -> keys.request(raw, kind));
    }

    private String owner(Kind<?> kind) {
        return kind.key() + " " + request(kind).name();
    }
}
