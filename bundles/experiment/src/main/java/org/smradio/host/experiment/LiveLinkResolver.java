package org.smradio.host.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.FeedbackLimits;
import org.smradio.host.experiment.stages.FrameLimits;
import org.smradio.host.experiment.stages.RadioRate;
import org.smradio.host.experiment.stages.StageChooser;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.PilotSchedule;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.config.SlotShape;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Resolves a live link to a {@link LinkConfig}, against the plugins that are installed now. */
final class LiveLinkResolver {
    /** The primary receiver and its shadows. */
    private static final int MAX_RECEIVERS = 16;

    private static final String DEFAULT_ESTIMATOR = "smoothed";
    private static final String COHERENCE = "coherence";

    private final KeyReader keys;
    private final LinkSpec spec;
    private final RawConfig raw;
    private final StageChooser stages;

    LiveLinkResolver(KeyReader keys, LinkSpec spec, Consumer<Diagnostic> warnings) {
        this.keys = keys;
        this.spec = spec;
        raw = spec.raw();
        stages = new StageChooser(keys, raw, warnings);
    }

    /** A live link cannot know its channel, so its default estimator differs from a simulation's. */
    static RawConfig withDefaultEstimator(RawConfig raw) {
        String key = Kind.ESTIMATOR.key();
        Section section = raw.section(key);
        return section.name().isPresent()
                ? raw
                : raw.with(key, List.of(section.named(key, new Node.Scalar(DEFAULT_ESTIMATOR, section.place()))));
    }

    LinkConfig resolve(LinkReader.Needs needs) {
        return resolve(needs, false, Optional.empty());
    }

    /** @param follows whether a transmitter has announced the code, which this side must then decode as it can */
    LinkConfig resolve(LinkReader.Needs needs, boolean follows, Optional<LinkReader.RunningRadio> running) {
        // This comes first, since mending anything else that such a precoder refuses would be in vain.
        if (keys.plugins().named(Kind.PRECODER, keys.request(raw, Kind.PRECODER).name()).stream()
                .anyMatch(candidate -> FeedbackLimits.isDeclaredBy(candidate.plugin()))) {
            stages.accept(Kind.PRECODER, FeedbackLimits.NO_RETURN_PATH);
        }
        ChosenScheme chosen = ChosenScheme.choose(spec.antennas(), stages);
        Modulator modulator = chosen.modulator();
        if (modulator.precoder() instanceof AdaptivePrecoder) {
            stages.accept(Kind.PRECODER, FeedbackLimits.NO_RETURN_PATH);
        }
        CodeContext codeContext = modulator.codeContext();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, codeContext);

        Settings frame = Framing.complete(spec.frame(), modulator);
        double rate = running.isPresent()
                ? RadioRate.keep(running.get().sampleRate(), spec.radioRate(), frame, chosen)
                : RadioRate.choose(spec.radioRate(), raw, frame, chosen);
        stages.accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).check());

        Optional<LinkConfig.SimulatedAir> air = Optional.empty();
        if (needs.simulatedAir()) {
            // The air also joins the antennas that this scheme leaves idle.
            Antennas antennas = running.map(LinkReader.RunningRadio::antennas).orElse(spec.antennas());
            stages.accept(FrontEndKeys.SECTION, FrontEndKeys.judge(spec.frontEnd(), antennas, rate));
            OptionalDouble snrDb = snrDb(() -> modulator.bitsPerUse(stages.create(code, codeContext)));
            Stage<ChannelPlugin> channel = channel(chosen, antennas);
            // The rays that stand for a Jakes spectrum during one symbol stay below its edge.
            double hz = channel.settings().values().get("doppler_hz") instanceof Value.Real given
                    ? given.value()
                    : PilotSchedule.dopplerHz(stages.create(channel, modulator.channelContext(antennas, 1)));
            if (hz > 0) {
                stages.accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).checkDoppler(hz));
            }
            air = Optional.of(new LinkConfig.SimulatedAir(
                    channel, snrDb, new FrontEnd(spec.frontEnd(), frame, OptionalDouble.of(rate))));
        }
        // An estimator may count on a value at every subcarrier, as the training has. Any other waveform gives it the
        // pilots' tones.
        SlotShape slot = SlotShape.of(frame, modulator.waveform());
        EstimatorContext training = ReceiverContexts.liveTraining(
                SlotShape.isSingleCarrier(modulator.waveform()) ? slot.pilot() : slot, modulator);
        Stage<EstimatorPlugin> estimator = estimator(training, needs.decodes());
        int turbo = needs.decodes() ? turbo(code, codeContext, follows) : 1;
        List<Stage<ReceiverPlugin>> receivers = needs.decodes() ? receivers(chosen, frame, turbo) : List.of();
        boolean spacingGiven = spec.frame().find(FrameKeys.PILOT_SPACING).isPresent();
        return new LinkConfig(
                spec.seed(), code, chosen.scheme(), estimator, receivers, turbo, frame, spacingGiven, false, rate, air);
    }

    private int turbo(Stage<CodePlugin> stage, CodeContext context, boolean follows) {
        if (spec.turbo() == 1) {
            return 1;
        }
        Code code = stages.create(stage, context);
        if (follows && !(code instanceof SisoCode)) {
            stages.warn(
                    Keys.TURBO.name(),
                    "the transmitter's code " + stage.name()
                            + " gives no extrinsic LLRs, so its frames are decoded without turbo iterations.",
                    "For a turbo receiver, change the transmitter's code.");
            return 1;
        }
        stages.checkTurbo(spec.turbo(), code, context);
        return spec.turbo();
    }

    private OptionalDouble snrDb(DoubleSupplier bitsPerUse) {
        List<Double> levels = spec.noiseLevels();
        if (levels.isEmpty()) {
            return OptionalDouble.empty();
        }
        double highest = Collections.max(levels);
        if (levels.size() > 1) {
            String key = spec.noiseKey().name();
            stages.warn(
                    key,
                    key + " has " + levels.size() + " values, and a link takes the highest, "
                            + new Value.Real(highest).text() + " dB.",
                    "For another, add --set " + key + "=VALUE.");
        }
        return OptionalDouble.of(spec.inEbn0() ? highest + 10 * StrictMath.log10(bitsPerUse.getAsDouble()) : highest);
    }

    private Stage<ChannelPlugin> channel(ChosenScheme chosen, Antennas antennas) {
        Section section = raw.section(Kind.CHANNEL.key());
        if (section.name().isEmpty() && section.params().isEmpty()) {
            throw raw.error(
                    "channel is missing, but this radio simulates the channel and needs a model.",
                    "Add channel: NAME, or choose a real radio with --radio. The channels are: "
                            + String.join(", ", keys.plugins().names(Kind.CHANNEL)) + ".");
        }

        // As in a simulation. How long one realisation lasts depends on the Doppler, so the streaming channel decides.
        ChannelContext context = chosen.modulator().channelContext(antennas, 1);
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Coherence coherence =
                chosen.check(stages.create(channel, context), stages, true).coherence();
        if (section.find(COHERENCE).isPresent() && coherence.compareTo(Coherence.FRAME) < 0) {
            stages.accept(
                    Kind.CHANNEL,
                    Support.doubtful(
                                    "is drawn anew within a frame, so pilots cannot track it",
                                    "Set coherence to frame, or give doppler_hz.")
                            .about(COHERENCE));
        }
        return channel;
    }

    /** A side that decodes nothing does not fail on the estimator of the other side. */
    private Stage<EstimatorPlugin> estimator(EstimatorContext context, boolean decodes) {
        try {
            return stages.choose(Kind.ESTIMATOR, context);
        } catch (BadInputException refused) {
            if (decodes) {
                throw refused;
            }
            Section usual = Section.of(Kind.ESTIMATOR.key(), new Node.Scalar(DEFAULT_ESTIMATOR, raw.place()));
            return stages.with(Kind.ESTIMATOR, usual).choose(Kind.ESTIMATOR, context);
        }
    }

    private List<Stage<ReceiverPlugin>> receivers(ChosenScheme chosen, Settings frame, int turbo) {
        Link link = stages.guarded(Kind.PRECODER, () -> ReceiverContexts.liveLink(frame, chosen.modulator()));
        chosen.check(link, stages);
        List<Section> all = raw.all(Kind.RECEIVER.key());
        if (all.size() > MAX_RECEIVERS) {
            throw all.get(MAX_RECEIVERS)
                    .error("a link has at most " + MAX_RECEIVERS + " receivers.", "Shorten the list.");
        }
        return all.stream()
                .map(section -> stages.with(Kind.RECEIVER, section)
                        .chooseReceiver(link, chosen.modulator().precoder(), turbo))
                .toList();
    }
}
