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
 * Has the stages of every variant judge its link. Variants that differ only from the receiver on share one build, and
 * only one build is held at a time, since a channel may take gigabytes.
 */
final class LinkResolver {
    private static final int CURVES_MENTIONED = 5;

    /** A checked link, and the information bits in one of its channel uses. */
    record Resolved(Measurement measurement, double bitsPerUse) {}

    private record Use(Series series, Variant variant) {}

    private record StageKey(String name, Map<String, Value> given) {}

    private record LinkKey(Antennas antennas, Settings frame, List<StageKey> stages) {}

    private record Build(ChosenScheme chosen, Optional<Middle> link, List<Finding> doubts) {}

    /** The checked stages between the transmitter and the receiver, and what the receiver will be built for. */
    private record Middle(
            Stage<CodePlugin> code,
            Stage<ChannelPlugin> channel,
            Stage<EstimatorPlugin> estimator,
            Settings frame,
            Link link,
            double bitsPerUse) {}

    private final Plugins plugins;
    private final Binder binder;
    private final long entries;
    private final IdentityHashMap<Variant, Resolved> resolved = new IdentityHashMap<>();
    private final Map<Finding, Set<String>> curvesByDoubt = new LinkedHashMap<>();

    LinkResolver(Plugins plugins, Binder binder, List<Series> all) {
        this.plugins = plugins;
        this.binder = binder;
        entries = all.stream().map(Series::mention).distinct().count();
        Map<LinkKey, List<Use>> usesByLink = new LinkedHashMap<>();
        for (Series series : all) {
            for (Series.Step step : series.steps()) {
                usesByLink
                        .computeIfAbsent(key(step.variant()), key -> new ArrayList<>())
                        .add(new Use(series, step.variant()));
            }
        }
        usesByLink.values().forEach(this::resolve);
    }

    Resolved of(Variant variant) {
        return resolved.get(variant);
    }

    /** Each doubt once, with its curves unless it holds for all. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        curvesByDoubt.forEach((doubt, curves) -> {
            String problem =
                    curves.size() == entries ? doubt.problem() : Finding.remark(doubt.problem(), mention(curves));
            warnings.add(new Finding(doubt.place(), problem, doubt.fix()).warning());
        });
        return List.copyOf(warnings);
    }

    private static String mention(Set<String> curves) {
        return (curves.size() == 1 ? "curve " : "curves ")
                + String.join(", ", curves.stream().limit(CURVES_MENTIONED).toList())
                + (curves.size() > CURVES_MENTIONED ? " and others" : "");
    }

    private LinkKey key(Variant variant) {
        List<StageKey> stages = new ArrayList<>();
        variant.stages().forEach((kind, request) -> {
            if (!kind.equals(Kind.RECEIVER)) {
                Map<String, Value> given = new TreeMap<>();
                for (Entry entry : request.section().params()) {
                    Binder.find(plugins.params(kind, request.name()), entry.key())
                            .ifPresent(param -> given.put(param.name(), binder.value(param, entry.value())));
                }
                stages.add(new StageKey(request.name(), given));
            }
        });
        return new LinkKey(variant.antennas(), variant.frame(), stages);
    }

    private void resolve(List<Use> uses) {
        Use current = uses.get(0);
        try {
            Build build = build(current.variant());
            for (Use use : uses) {
                current = use;
                List<Finding> doubts = new ArrayList<>(build.doubts());
                Measurement measurement = measurement(use.variant(), build, doubts);
                double bits = build.link().map(Middle::bitsPerUse).orElse(0.0);
                resolved.put(use.variant(), new Resolved(measurement, bits));
                for (Finding doubt : doubts) {
                    curvesByDoubt
                            .computeIfAbsent(doubt, first -> new LinkedHashSet<>())
                            .add(use.series().mention());
                }
            }
        } catch (BadInputException e) {
            String curve = "curve " + current.series().mention();
            throw entries == 1 ? e : new BadInputException(Finding.remark(e.problem(), curve), e.fix());
        }
    }

    private Build build(Variant variant) {
        List<Finding> doubts = new ArrayList<>();
        StageChooser stages = new StageChooser(plugins, binder, variant.draft(), variant.stages(), doubts::add);
        ChosenScheme chosen = ChosenScheme.choose(variant.antennas(), stages);
        return new Build(
                chosen,
                variant.measure() != Keys.Measure.BER
                        ? Optional.empty()
                        : Optional.of(chooseMiddle(chosen, variant.frame(), stages)),
                doubts);
    }

    private static Middle chooseMiddle(ChosenScheme chosen, Settings frameKeys, StageChooser stages) {
        Modulator modulator = chosen.modulator();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, modulator.codeContext());
        Code coder = stages.create(code, modulator.codeContext());
        ChannelContext context = modulator.channelContext(FramePerLane.batches(coder, modulator));
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Channel air = chosen.judge(stages.create(channel, context), stages);
        Settings frame = Framing.complete(frameKeys, modulator);
        BiFunction<EstimatorPlugin, Settings, EstimatorContext> training =
                (plugin, settings) -> ReceiverContexts.simulatedTraining(frame, modulator, plugin.pilots(settings));
        Stage<EstimatorPlugin> estimator = stages.chooseFor(Kind.ESTIMATOR, training);
        Estimator built = stages.create(estimator, training.apply(estimator.plugin(), estimator.settings()));
        if (!built.knowsTheChannel()) {
            stages.accept(Kind.ESTIMATOR, ChannelLimits.training(air, modulator.waveform()));
        }
        Link link = stages.guarded(Kind.PRECODER, () -> ReceiverContexts.simulatedLink(modulator, air, built));
        chosen.judge(link, stages);
        return new Middle(
                code,
                channel,
                estimator,
                built.knowsTheChannel() ? Settings.NONE : frame,
                link,
                modulator.bitsPerUse(coder));
    }

    private Measurement measurement(Variant variant, Build build, List<Finding> doubts) {
        long seed = variant.numbers().get(Keys.SEED);
        Scheme plan = build.chosen().scheme();
        FrontEnd frontEnd = new FrontEndChooser(variant, build.chosen(), doubts::add).choose();
        if (variant.measure() == Keys.Measure.SPECTRUM) {
            return SpectrumKeys.measurement(variant, build.chosen(), frontEnd);
        }
        if (variant.measure() == Keys.Measure.PAPR) {
            Settings papr = variant.measureKeys();
            return new Measurement.Papr(seed, plan, papr.get(Keys.OVERSAMPLING), papr.get(Keys.ANTENNA));
        }
        Middle link = build.link().orElseThrow();
        StageChooser stages = new StageChooser(plugins, binder, variant.draft(), variant.stages(), doubts::add);
        return new Measurement.Errors(LinkConfig.simulated(
                seed,
                link.code(),
                plan,
                link.channel(),
                link.estimator(),
                link.frame(),
                stages.chooseReceiver(link.link()),
                frontEnd));
    }
}
