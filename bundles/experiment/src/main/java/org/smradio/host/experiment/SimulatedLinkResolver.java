package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoCode;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.KeyReader.StageRequest;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.stages.ChannelLimits;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.FeedbackLimits;
import org.smradio.host.experiment.stages.FrameLimits;
import org.smradio.host.experiment.stages.StageChooser;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.PilotSchedule;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * Resolves the links of a simulation to measurements. Links that differ only in the receiver or the front end are built
 * once, and only one is held at a time, since a channel may take gigabytes.
 */
final class SimulatedLinkResolver {
    private static final int CURVES_MENTIONED = 5;

    /** How far the widths of a spectrum's channels may lie from that of the signal, as a factor. */
    private static final int LEEWAY = 4;

    /** A checked link, and the information bits in one of its channel uses. */
    record Resolved(Measurement measurement, double bitsPerUse) {}

    private record Member(String curve, LinkSpec spec) {}

    private record LinkKey(Antennas antennas, Settings frame, Map<String, Map<String, Value>> stages) {}

    /** Completes a link that is built with what each of its members has for itself: the receiver and the front end. */
    private interface Completion {
        Resolved of(LinkSpec spec, FrontEnd frontEnd, StageChooser stages);
    }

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
                        .add(new Member(family.mention(), step.spec()));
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
        Map<String, Map<String, Value>> stages = new HashMap<>();
        for (Kind<?> kind : spec.simulatedStages()) {
            if (!kind.equals(Kind.RECEIVER)) {
                StageRequest stage = keys.request(spec.raw(), kind);
                stages.put(
                        kind.key() + " " + stage.name(),
                        keys.given(kind, stage.section(), stage.section().params()));
            }
        }
        return new LinkKey(spec.antennas(), spec.frame(), stages);
    }

    private void resolve(List<Member> members) {
        LinkSpec first = members.get(0).spec();
        String curve = members.get(0).curve();
        try {
            List<Diagnostic> shared = new ArrayList<>();
            StageChooser stages = new StageChooser(keys, first.raw(), shared::add);
            ChosenScheme chosen = ChosenScheme.choose(first.antennas(), stages);
            Completion completion = switch (first.measure()) {
                case BER, INFORMATION, EXIT -> wholeLink(chosen, first.frame(), stages);
                case PAPR -> (spec, frontEnd, own) -> new Resolved(papr(spec, chosen, own), 0);
                case SPECTRUM -> (spec, frontEnd, own) -> new Resolved(spectrum(spec, chosen, frontEnd, own), 0);
            };
            for (Member member : members) {
                curve = member.curve();
                Consumer<Diagnostic> warn = diagnostic -> curvesByWarning
                        .computeIfAbsent(diagnostic, unseen -> new LinkedHashSet<>())
                        .add(member.curve());
                shared.forEach(warn);
                LinkSpec spec = member.spec();
                StageChooser own = new StageChooser(keys, spec.raw(), warn);
                resolved.put(spec, completion.of(spec, new FrontEndChooser(spec, chosen, own).choose(), own));
            }
        } catch (BadInputException e) {
            throw entries == 1 ? e : new BadInputException(Diagnostic.remark(e.problem(), "curve " + curve), e.fix());
        }
    }

    private static Completion wholeLink(ChosenScheme chosen, Settings frameKeys, StageChooser stages) {
        Modulator modulator = chosen.modulator();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, modulator.codeContext());
        Code coder = stages.create(code, modulator.codeContext());
        int batches = FramePerLane.batches(coder, modulator);
        ChannelContext context = modulator.channelContext(batches);
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Channel air = chosen.check(stages.create(channel, context), stages, false);
        stages.accept(Kind.PRECODER, FeedbackLimits.delay(modulator.precoder(), air));
        Settings frame = Framing.complete(frameKeys, modulator);
        BiFunction<EstimatorPlugin, Settings, EstimatorContext> training =
                (plugin, settings) -> ReceiverContexts.simulatedTraining(frame, modulator, plugin.pilots(settings));
        Stage<EstimatorPlugin> estimator = stages.chooseFor(Kind.ESTIMATOR, training);
        Estimator built = stages.create(estimator, training.apply(estimator.plugin(), estimator.settings()));
        double pilotSymbols = built.knowsTheChannel()
                ? 0
                : (double) modulator.antennas().tx() * estimator.plugin().pilots(estimator.settings());
        double payloadSymbols =
                built.knowsTheChannel() ? 1 : symbolsBetweenPilots(modulator, frame, channel, air, batches, stages);
        Link link = stages.guarded(Kind.PRECODER, () -> ReceiverContexts.simulatedLink(modulator, air, built));
        chosen.check(link, stages);
        Settings trainedFrame = built.knowsTheChannel() ? Settings.NONE : frame;
        double bitsPerUse = modulator.bitsPerUse(coder);
        return (spec, frontEnd, own) -> {
            boolean exit = spec.measure() == Keys.Measure.EXIT;
            if (exit && !code.name().equals("none") && !(coder instanceof SisoCode)) {
                own.accept(
                        Kind.CODE,
                        Support.no(
                                "gives no extrinsic LLRs, which measure: exit needs",
                                "Use conv or ldpc, or code: none for the detector's curve alone."));
            }
            own.checkTurbo(spec.turbo(), coder, modulator.codeContext());
            LinkConfig config = LinkConfig.simulated(
                            spec.seed(),
                            code,
                            chosen.scheme(),
                            channel,
                            estimator,
                            trainedFrame,
                            exit
                                    ? own.chooseReceiverForExit(link, modulator.precoder())
                                    : own.chooseReceiver(link, modulator.precoder(), spec.turbo()),
                            frontEnd)
                    .withTurbo(spec.turbo());
            Settings grid = spec.measureKeys();
            Measurement measurement = switch (spec.measure()) {
                case INFORMATION -> new Measurement.Information(config);
                case EXIT ->
                    new Measurement.DetectorExit(
                            config, coder.codedBits(), new ExitGrid(grid.get(Keys.PRIORS), grid.get(Keys.STEPS)));
                default -> new Measurement.Errors(config, pilotSymbols / (pilotSymbols + payloadSymbols));
            };
            return new Resolved(measurement, bitsPerUse);
        };
    }

    /** Also checks that the pilots can follow the channel, which is {@code air} for a frame of this many batches. */
    private static int symbolsBetweenPilots(
            Modulator modulator,
            Settings frame,
            Stage<ChannelPlugin> channel,
            Channel air,
            int batches,
            StageChooser stages) {
        stages.accept(Kind.ESTIMATOR, ChannelLimits.training(air, modulator.waveform()));
        Optional<PilotSchedule> schedule = PilotSchedule.of(frame, modulator, air, batches);
        if (schedule.isEmpty()) {
            boolean perBlock = LinkConfig.SimulatedAir.coherence(channel, air) == Coherence.BLOCK;
            return (perBlock ? 1 : batches) * modulator.precoder().span();
        }
        int spacing = schedule.get().spacing();
        ChannelContext context = modulator.channelContext(schedule.get().lanes(modulator));
        Support lasts = stages.guarded(Kind.CHANNEL, () -> channel.plugin().supports(context, channel.settings()));
        boolean served = lasts.verdict() != Support.Verdict.IMPOSSIBLE;
        double hz = PilotSchedule.dopplerHz(served ? stages.create(channel, context) : air);
        Support follows = FrameLimits.checkDoppler(hz, modulator.waveform().numerology(), spacing, 0);
        if (!served && follows.verdict() != Support.Verdict.FINE) {
            // The channel cannot last as long as these pilots. They are too far apart anyway, and that fix cures both.
            follows = Support.no(follows.reason(), follows.fix()).about(follows.key());
        }
        stages.accept(FrameKeys.SECTION, follows);
        if (!served) {
            stages.accept(Kind.CHANNEL, lasts);
        }
        return spacing;
    }

    private static Measurement papr(LinkSpec spec, ChosenScheme chosen, StageChooser stages) {
        stages.accept(
                Kind.PRECODER, FeedbackLimits.withoutChannel(chosen.modulator().precoder(), "papr"));
        Settings papr = spec.measureKeys();
        return new Measurement.Papr(spec.seed(), chosen.scheme(), papr.get(Keys.OVERSAMPLING), papr.get(Keys.ANTENNA));
    }

    private static Measurement spectrum(LinkSpec spec, ChosenScheme chosen, FrontEnd frontEnd, StageChooser stages) {
        stages.accept(
                Kind.PRECODER, FeedbackLimits.withoutChannel(chosen.modulator().precoder(), "spectrum"));
        double signal = frontEnd.signalBandwidthHz(chosen.modulator().waveform());
        Settings widths = spec.measureKeys();
        for (Param<Double> key : List.of(Keys.BANDWIDTH_HZ, Keys.SPACING_HZ)) {
            double hz = widths.find(key).orElse(signal);
            if (hz < signal / LEEWAY || hz > signal * LEEWAY) {
                String reason = "has a %s of %.0f, but the signal is %.0f Hz wide".formatted(key.name(), hz, signal);
                String fix = "Set it between %.0f and %.0f, or remove it."
                        .formatted(Math.ceil(signal / LEEWAY), Math.floor(signal * LEEWAY));
                stages.accept(Keys.MEASURE.name(), Support.no(reason, fix).about(key.name()));
            }
        }
        double bandwidth = widths.find(Keys.BANDWIDTH_HZ)
                .orElse(Math.min(signal, widths.find(Keys.SPACING_HZ).orElse(signal)));
        double spacing = widths.find(Keys.SPACING_HZ).orElse(bandwidth / FrontEnd.OCCUPANCY);
        if (bandwidth > spacing) {
            Support overlap = Support.no(
                    "has a bandwidth_hz above its spacing_hz, so the channels overlap",
                    "Set spacing_hz to bandwidth_hz or more.");
            stages.accept(Keys.MEASURE.name(), overlap.about(Keys.BANDWIDTH_HZ.name()));
        }
        return new Measurement.Spectrum(spec.seed(), chosen.scheme(), frontEnd, bandwidth, spacing);
    }
}
