package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.stages.ChannelLimits;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.StageChooser;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * Resolves the links of a simulation to measurements. Links that differ only in the receiver or the front end are built
 * once, and only one is held at a time, since a channel may take gigabytes.
 */
final class SimulatedLinkResolver {
    private static final int CURVES_MENTIONED = 5;

    /** A checked link, and the information bits in one of its channel uses. */
    record Resolved(Measurement measurement, double bitsPerUse) {}

    private record Member(CurveFamily family, LinkSpec spec) {}

    private record StageKey(String name, Map<String, Value> given) {}

    private record LinkKey(Antennas antennas, Settings frame, List<StageKey> stages) {}

    private record Build(ChosenScheme chosen, Optional<SimulatedStages> link, List<Diagnostic> diagnostics) {}

    /** The checked stages between the transmitter and the receiver, and what the receiver will be built for. */
    private record SimulatedStages(
            Stage<CodePlugin> code,
            Stage<ChannelPlugin> channel,
            Stage<EstimatorPlugin> estimator,
            Settings frame,
            Link link,
            double bitsPerUse) {}

    private final KeyReader keys;
    private final long entries;
    private final IdentityHashMap<LinkSpec, Resolved> resolved = new IdentityHashMap<>();
    private final Map<Diagnostic, Set<String>> curvesByWarning = new LinkedHashMap<>();

    SimulatedLinkResolver(KeyReader keys, List<CurveFamily> all) {
        this.keys = keys;
        entries = all.stream().map(CurveFamily::mention).distinct().count();
        Map<LinkKey, List<Member>> membersByLink = new LinkedHashMap<>();
        for (CurveFamily family : all) {
            for (CurveFamily.Step step : family.steps()) {
                membersByLink
                        .computeIfAbsent(key(step.spec()), key -> new ArrayList<>())
                        .add(new Member(family, step.spec()));
            }
        }
        membersByLink.values().forEach(this::resolve);
    }

    Resolved of(LinkSpec spec) {
        return resolved.get(spec);
    }

    /** Each warning once, with its curves unless it holds for all. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        curvesByWarning.forEach((diagnostic, curves) -> {
            String problem = curves.size() == entries
                    ? diagnostic.problem()
                    : Diagnostic.remark(diagnostic.problem(), mention(curves));
            warnings.add(new Diagnostic(diagnostic.place(), problem, diagnostic.fix()).warning());
        });
        return List.copyOf(warnings);
    }

    private static String mention(Set<String> curves) {
        return (curves.size() == 1 ? "curve " : "curves ")
                + String.join(", ", curves.stream().limit(CURVES_MENTIONED).toList())
                + (curves.size() > CURVES_MENTIONED ? " and others" : "");
    }

    private LinkKey key(LinkSpec spec) {
        List<StageKey> stages = new ArrayList<>();
        spec.stages().forEach((kind, request) -> {
            if (!kind.equals(Kind.RECEIVER)) {
                Map<String, Value> given = new TreeMap<>();
                for (Entry entry : request.section().params()) {
                    Binder.find(keys.plugins().params(kind, request.name()), entry.key())
                            .ifPresent(param ->
                                    given.put(param.name(), keys.binder().value(param, entry.value())));
                }
                stages.add(new StageKey(request.name(), given));
            }
        });
        return new LinkKey(spec.antennas(), spec.frame(), stages);
    }

    private void resolve(List<Member> members) {
        Member current = members.get(0);
        try {
            Build build = build(current.spec());
            for (Member member : members) {
                current = member;
                List<Diagnostic> diagnostics = new ArrayList<>(build.diagnostics());
                Measurement measurement = measurement(member.spec(), build, diagnostics);
                double bits = build.link().map(SimulatedStages::bitsPerUse).orElse(0.0);
                resolved.put(member.spec(), new Resolved(measurement, bits));
                for (Diagnostic diagnostic : diagnostics) {
                    curvesByWarning
                            .computeIfAbsent(diagnostic, first -> new LinkedHashSet<>())
                            .add(member.family().mention());
                }
            }
        } catch (BadInputException e) {
            String curve = "curve " + current.family().mention();
            throw entries == 1 ? e : new BadInputException(Diagnostic.remark(e.problem(), curve), e.fix());
        }
    }

    private Build build(LinkSpec spec) {
        List<Diagnostic> diagnostics = new ArrayList<>();
        StageChooser stages = new StageChooser(keys, spec.raw(), spec.stages(), diagnostics::add);
        ChosenScheme chosen = ChosenScheme.choose(spec.antennas(), stages);
        return new Build(
                chosen,
                spec.measure() != Keys.Measure.BER
                        ? Optional.empty()
                        : Optional.of(chooseSimulatedStages(chosen, spec.frame(), stages)),
                diagnostics);
    }

    private static SimulatedStages chooseSimulatedStages(ChosenScheme chosen, Settings frameKeys, StageChooser stages) {
        Modulator modulator = chosen.modulator();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, modulator.codeContext());
        Code coder = stages.create(code, modulator.codeContext());
        ChannelContext context = modulator.channelContext(FramePerLane.batches(coder, modulator));
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Channel air = chosen.check(stages.create(channel, context), stages);
        Settings frame = Framing.complete(frameKeys, modulator);
        BiFunction<EstimatorPlugin, Settings, EstimatorContext> training =
                (plugin, settings) -> ReceiverContexts.simulatedTraining(frame, modulator, plugin.pilots(settings));
        Stage<EstimatorPlugin> estimator = stages.chooseFor(Kind.ESTIMATOR, training);
        Estimator built = stages.create(estimator, training.apply(estimator.plugin(), estimator.settings()));
        if (!built.knowsTheChannel()) {
            stages.accept(Kind.ESTIMATOR, ChannelLimits.training(air, modulator.waveform()));
        }
        Link link = stages.guarded(Kind.PRECODER, () -> ReceiverContexts.simulatedLink(modulator, air, built));
        chosen.check(link, stages);
        return new SimulatedStages(
                code,
                channel,
                estimator,
                built.knowsTheChannel() ? Settings.NONE : frame,
                link,
                modulator.bitsPerUse(coder));
    }

    private Measurement measurement(LinkSpec spec, Build build, List<Diagnostic> diagnostics) {
        long seed = spec.numbers().get(Keys.SEED);
        Scheme scheme = build.chosen().scheme();
        FrontEnd frontEnd = new FrontEndChooser(spec, build.chosen(), diagnostics::add).choose();
        if (spec.measure() == Keys.Measure.SPECTRUM) {
            return SpectrumKeys.measurement(spec, build.chosen(), frontEnd);
        }
        if (spec.measure() == Keys.Measure.PAPR) {
            Settings papr = spec.measureKeys();
            return new Measurement.Papr(seed, scheme, papr.get(Keys.OVERSAMPLING), papr.get(Keys.ANTENNA));
        }
        SimulatedStages link = build.link().orElseThrow();
        StageChooser stages = new StageChooser(keys, spec.raw(), spec.stages(), diagnostics::add);
        return new Measurement.Errors(LinkConfig.simulated(
                seed,
                link.code(),
                scheme,
                link.channel(),
                link.estimator(),
                link.frame(),
                stages.chooseReceiver(link.link()),
                frontEnd));
    }
}
