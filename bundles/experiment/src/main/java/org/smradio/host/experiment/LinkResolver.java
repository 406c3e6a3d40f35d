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
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Words;

/**
 * Has the stages of every variant judge its link. Variants that differ only from the receiver on share one build, and
 * only one build is held at a time, since a channel may take gigabytes.
 */
final class LinkResolver {
    private static final int CURVES_MENTIONED = 5;

    /** A checked link. */
    record Resolved(Measurement measurement, int bitsPerUse) {}

    private record Use(Series series, Variant variant) {}

    private record StageKey(String name, Map<String, Value> given) {}

    private record LinkKey(Antennas antennas, List<StageKey> stages) {}

    private record Sending(TransmitPlan plan, Transmitter transmitter) {}

    private record Receiving(Stage<ChannelPlugin> channel, Link link) {}

    private record Build(Sending sending, Optional<Receiving> receiving, List<Finding> doubts) {}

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
            warnings.add(doubt.place() + ": " + Words.sentence(problem) + "\n" + Words.sentence(doubt.fix()));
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
        return new LinkKey(variant.antennas(), stages);
    }

    private void resolve(List<Use> uses) {
        Use current = uses.get(0);
        try {
            Build build = build(current.variant());
            for (Use use : uses) {
                current = use;
                List<Finding> doubts = new ArrayList<>(build.doubts());
                Measurement measurement = measurement(use.variant(), build, doubts);
                int bits = build.sending().transmitter().precoder().alphabet().bitsPerUse();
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
        StageChooser stages = new StageChooser(plugins, binder, variant, doubts::add);
        Sending sending = sending(variant.antennas(), stages);
        return new Build(
                sending,
                variant.papr().isPresent() ? Optional.empty() : Optional.of(receiving(sending, stages)),
                doubts);
    }

    private static Sending sending(Antennas antennas, StageChooser stages) {
        Stage<ModulationPlugin> modulation = stages.choose(Kind.MODULATION, antennas);
        Constellation constellation = stages.create(modulation, antennas);

        WaveformContext oneSymbol = new WaveformContext(antennas, constellation, 1);
        Stage<WaveformPlugin> waveform = stages.choose(Kind.WAVEFORM, oneSymbol);
        Waveform built = stages.create(waveform, oneSymbol);

        PrecoderContext context = TransmitPlan.precoderContext(antennas, constellation, built);
        Stage<PrecoderPlugin> precoder = stages.choose(Kind.PRECODER, context);
        Precoder mapper = stages.create(precoder, context);
        if (mapper.alphabet().bitsPerUse() == 0) {
            stages.accept(Kind.PRECODER, Support.no("carries no bits on this link", "Use more antennas or points."));
        }
        if (mapper.span() > 1) {
            WaveformContext span = new WaveformContext(antennas, constellation, mapper.span());
            stages.accept(
                    Kind.WAVEFORM,
                    stages.guarded(Kind.WAVEFORM, () -> waveform.plugin().supports(span, waveform.settings())));
            built = stages.create(waveform, span);
        }
        return new Sending(new TransmitPlan(antennas, modulation, precoder, waveform), new Transmitter(mapper, built));
    }

    private static Receiving receiving(Sending sending, StageChooser stages) {
        Antennas antennas = sending.plan().antennas();
        Transmitter transmitter = sending.transmitter();
        ChannelContext context = Measurement.Errors.channelContext(antennas, transmitter);

        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Channel air = Measurement.Errors.asSeenBy(transmitter.waveform(), antennas, stages.create(channel, context));
        stages.accept(
                Kind.CHANNEL,
                DelaySpread.judge(
                        air, transmitter.waveform(), sending.plan().waveform().settings()));
        stages.accept(Kind.PRECODER, transmitter.precoder().supports(air));
        Link link = stages.guarded(Kind.PRECODER, () -> Measurement.Errors.link(antennas, transmitter, air));
        if (transmitter.precoder().span() > 1 && link.observation() instanceof CirculantView) {
            // Each symbol has a DFT of its own, and this view would take one over them all.
            stages.accept(
                    Kind.PRECODER,
                    Support.no(
                            "spans several spread symbols, but gives receivers no view of its own",
                            "Use the waveform ofdm or flat."));
        }
        return new Receiving(channel, link);
    }

    private Measurement measurement(Variant variant, Build build, List<Finding> doubts) {
        long seed = variant.numbers().get(Keys.SEED);
        TransmitPlan plan = build.sending().plan();
        if (variant.papr().isPresent()) {
            Settings papr = variant.papr().get();
            return new Measurement.Papr(seed, plan, papr.get(Keys.OVERSAMPLING), papr.get(Keys.ANTENNA));
        }
        Receiving receiving = build.receiving().orElseThrow();
        StageChooser stages = new StageChooser(plugins, binder, variant, doubts::add);
        return new Measurement.Errors(seed, plan, receiving.channel(), stages.chooseReceiver(receiving.link()));
    }
}
