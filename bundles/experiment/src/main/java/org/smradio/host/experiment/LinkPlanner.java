package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Resolves the one link of a {@link LinkSource} against the plugins that are installed now. Used once. */
final class LinkPlanner {
    private final Plugins plugins;
    private final Binder binder;
    private final LinkSource source;
    private final AddedParams addedParams;
    private final VariantReader keys;
    private final HardwareKeys hardware;
    private final Draft draft;
    private final Set<Finding> doubts;

    LinkPlanner(Plugins plugins, Binder binder, LinkSource source) {
        this.plugins = plugins;
        this.binder = binder;
        this.source = source;
        Hints hints = new Hints(plugins);
        source.unknown().ifPresent(hints.keyRefusal());
        addedParams = new AddedParams(plugins, hints);
        keys = new VariantReader(plugins, binder, hints, addedParams);
        draft = LinkDefaults.withEstimator(SchemeText.withOwnFiles(source, plugins, binder));
        hardware = new HardwareKeys(plugins, binder, hints, draft);
        doubts = new LinkedHashSet<>(source.notes());
        hardware.check();
    }

    HardwareKeys hardware() {
        return hardware;
    }

    String yaml() {
        return new LinkYaml(plugins, binder).of(source.title(), draft);
    }

    LinkConfig plan(LinkReader.Needs needs, Consumer<String> warnings) {
        Settings numbers = binder.bind("a link", Keys.NUMBERS, draft.entries(Keys.NUMBERS), draft);
        Settings frameKeys = keys.hostSection(draft, FrameKeys.SECTION);
        Settings frontEnd = keys.hostSection(draft, FrontEndKeys.SECTION);
        Antennas antennas = new Antennas(numbers.get(Keys.TX), numbers.get(Keys.RX));

        StageChooser stages = chooser(draft, Kind.CODE);
        ChosenScheme chosen = ChosenScheme.choose(antennas, stages);
        Modulator modulator = chosen.modulator();
        CodeContext codeContext = modulator.codeContext();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, codeContext);

        Settings frame = Framing.complete(frameKeys, modulator);
        double rate = RadioRate.choose(hardware.sampleRate(), draft, frame, chosen);
        accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).judge());

        Optional<LinkConfig.SimulatedAir> air = Optional.empty();
        if (needs.simulatedAir()) {
            accept(FrontEndKeys.SECTION, FrontEndKeys.judge(frontEnd, antennas, rate));
            OptionalDouble snrDb = snrDb(numbers, () -> modulator.bitsPerUse(stages.create(code, codeContext)));
            Stage<ChannelPlugin> channel = channel(chosen);
            if (channel.settings().values().get(LinkDefaults.DOPPLER) instanceof Value.Real hz && hz.value() > 0) {
                accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).judgeDoppler(hz.value()));
            }
            air = Optional.of(new LinkConfig.SimulatedAir(
                    channel, snrDb, new FrontEnd(frontEnd, frame, OptionalDouble.of(rate))));
        }
        EstimatorContext training = ReceiverContexts.liveTraining(frame, modulator);
        Stage<EstimatorPlugin> estimator = needs.decodes() ? estimator(draft, training) : anyEstimator(training);
        List<Stage<ReceiverPlugin>> receivers = needs.decodes() ? receivers(chosen, frame) : List.of();
        addedParams.checkAllTaken(source.shared());
        doubts.forEach(doubt -> warnings.accept(doubt.warning()));
        return new LinkConfig(numbers.get(Keys.SEED), code, chosen.scheme(), estimator, receivers, frame, rate, air);
    }

    private OptionalDouble snrDb(Settings numbers, DoubleSupplier bitsPerUse) {
        boolean perBit = numbers.find(Keys.EBN0_DB).isPresent();
        Param<List<Double>> key = perBit ? Keys.EBN0_DB : Keys.SNR_DB;
        Set<Double> levels = new HashSet<>(numbers.find(key).orElse(List.of()));
        if (levels.isEmpty()) {
            return OptionalDouble.empty();
        }
        double highest = Collections.max(levels);
        if (levels.size() > 1) {
            doubts.add(new Finding(
                    draft.placeOf(key.name()).orElseThrow(),
                    key.name() + " has " + levels.size() + " values, and a link takes the highest, "
                            + new Value.Real(highest).text() + " dB.",
                    "For another, add --set " + key.name() + "=VALUE."));
        }
        return OptionalDouble.of(perBit ? highest + 10 * StrictMath.log10(bitsPerUse.getAsDouble()) : highest);
    }

    private Stage<ChannelPlugin> channel(ChosenScheme chosen) {
        Section section = draft.section(Kind.CHANNEL.key());
        if (section.name().isEmpty() && section.params().isEmpty()) {
            throw draft.fault(
                    "channel is missing, and the air between the antennas is simulated here.",
                    "Add channel: NAME, or choose a real radio with --radio. The channels are: "
                            + String.join(", ", plugins.names(Kind.CHANNEL)) + ".");
        }
        StageChooser stages = chooser(draft, Kind.CHANNEL);
        // As in a simulation. How much longer one draw can last depends on its Doppler, so the stream decides that.
        ChannelContext context = chosen.modulator().channelContext(1);
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Coherence coherence =
                chosen.judge(stages.create(channel, context), stages).coherence();
        if (section.find(LinkDefaults.COHERENCE).isPresent() && coherence.compareTo(Coherence.FRAME) < 0) {
            stages.accept(
                    Kind.CHANNEL,
                    Support.doubtful(
                                    "is set to change within a frame, which no training can follow",
                                    "Set coherence to frame, or give doppler_hz.")
                            .about(LinkDefaults.COHERENCE));
        }
        return channel;
    }

    private Stage<EstimatorPlugin> estimator(Draft from, EstimatorContext context) {
        return chooser(from, Kind.ESTIMATOR).choose(Kind.ESTIMATOR, context);
    }

    /** A side that decodes nothing does not fail on the estimator of the other side. */
    private Stage<EstimatorPlugin> anyEstimator(EstimatorContext context) {
        try {
            return estimator(draft, context);
        } catch (BadInputException notForThisSide) {
            return estimator(LinkDefaults.withEstimator(draft.without(List.of(Kind.ESTIMATOR.key()))), context);
        }
    }

    private List<Stage<ReceiverPlugin>> receivers(ChosenScheme chosen, Settings frame) {
        String key = Kind.RECEIVER.key();
        StageChooser sender = chooser(draft, Kind.CODE);
        Link link = sender.guarded(Kind.PRECODER, () -> ReceiverContexts.liveLink(frame, chosen.modulator()));
        chosen.judge(link, sender);
        List<Stage<ReceiverPlugin>> receivers = new ArrayList<>();
        for (Section section : draft.all(key)) {
            if (receivers.size() == LinkReader.MAX_RECEIVERS) {
                throw section.fault(
                        "a link has at most " + LinkReader.MAX_RECEIVERS + " receivers.", "Shorten the list.");
            }
            receivers.add(
                    chooser(draft.with(key, List.of(section)), Kind.RECEIVER).chooseReceiver(link));
        }
        return List.copyOf(receivers);
    }

    /** For the transmitting stages, and one more. */
    private StageChooser chooser(Draft from, Kind<?> kind) {
        Map<Kind<?>, Request> requests =
                keys.requests(from, List.of(Kind.MODULATION, Kind.PRECODER, Kind.WAVEFORM, kind));
        return new StageChooser(plugins, binder, from, requests, doubts::add);
    }

    private void accept(String section, Support support) {
        Finding.of(section, draft, support).report(support.verdict(), doubts::add);
    }
}
