package org.smradio.host.experiment.live;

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
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.KeyReader.StageRequest;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.experiment.stages.ChosenScheme;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.experiment.stages.FrameLimits;
import org.smradio.host.experiment.stages.HardwareKeys;
import org.smradio.host.experiment.stages.RadioRate;
import org.smradio.host.experiment.stages.StageChooser;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Resolves a live link to a {@link LinkConfig}, against the plugins that are installed now. Used once. */
public final class LiveLinkResolver {
    /** The primary receiver and its shadows. */
    private static final int MAX_RECEIVERS = 16;

    private static final String DEFAULT_ESTIMATOR = "smoothed";
    private static final String COHERENCE = "coherence";

    private final KeyReader keys;
    private final LiveLinkKeys source;
    private final HardwareKeys hardware;
    private final RawConfig raw;
    private final Set<Diagnostic> diagnostics;

    public LiveLinkResolver(KeyReader keys, LiveLinkKeys source) {
        this.keys = keys;
        this.source = source;
        source.unknown().ifPresent(keys.suggestions()::refuseKey);
        raw = withDefaultEstimator(SchemeText.withOwnFiles(source, keys.plugins(), keys.binder()));
        hardware = new HardwareKeys(keys, raw);
        diagnostics = new LinkedHashSet<>(source.notes());
        hardware.check();
    }

    /** A live link cannot know its channel, so its default estimator differs from a simulation's. */
    public static RawConfig withDefaultEstimator(RawConfig raw) {
        String key = Kind.ESTIMATOR.key();
        Section section = raw.section(key);
        return section.name().isPresent()
                ? raw
                : raw.with(key, List.of(section.named(key, new Node.Scalar(DEFAULT_ESTIMATOR, section.place()))));
    }

    public HardwareKeys hardware() {
        return hardware;
    }

    public String yaml() {
        return new LinkYaml(keys.plugins(), keys.binder()).of(source.title(), raw);
    }

    /** The two flags are those of {@code LinkReader.Needs}. */
    public LinkConfig resolve(boolean decodes, boolean simulatedAir, Consumer<String> warnings) {
        Settings numbers = keys.binder().bind("a link", Keys.NUMBERS, raw.entries(Keys.NUMBERS), raw);
        Settings frameKeys = keys.hostSection(raw, FrameKeys.SECTION);
        Settings frontEnd = keys.hostSection(raw, FrontEndKeys.SECTION);
        Antennas antennas = new Antennas(numbers.get(Keys.TX), numbers.get(Keys.RX));

        StageChooser stages = chooser(raw, Kind.CODE);
        ChosenScheme chosen = ChosenScheme.choose(antennas, stages);
        Modulator modulator = chosen.modulator();
        CodeContext codeContext = modulator.codeContext();
        Stage<CodePlugin> code = stages.choose(Kind.CODE, codeContext);

        Settings frame = Framing.complete(frameKeys, modulator);
        double rate = RadioRate.choose(hardware.sampleRate(), raw, frame, chosen);
        accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).check());

        Optional<LinkConfig.SimulatedAir> air = Optional.empty();
        if (simulatedAir) {
            accept(FrontEndKeys.SECTION, FrontEndKeys.judge(frontEnd, antennas, rate));
            OptionalDouble snrDb = snrDb(numbers, () -> modulator.bitsPerUse(stages.create(code, codeContext)));
            Stage<ChannelPlugin> channel = channel(chosen);
            if (channel.settings().values().get("doppler_hz") instanceof Value.Real hz && hz.value() > 0) {
                accept(FrameKeys.SECTION, new FrameLimits(frame, rate, modulator).checkDoppler(hz.value()));
            }
            air = Optional.of(new LinkConfig.SimulatedAir(
                    channel, snrDb, new FrontEnd(frontEnd, frame, OptionalDouble.of(rate))));
        }
        EstimatorContext training = ReceiverContexts.liveTraining(frame, modulator);
        Stage<EstimatorPlugin> estimator = decodes ? estimator(raw, training) : anyEstimator(training);
        List<Stage<ReceiverPlugin>> receivers = decodes ? receivers(chosen, frame) : List.of();
        keys.checkAllUsed(source.shared());
        diagnostics.forEach(diagnostic -> warnings.accept(diagnostic.warning()));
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
            diagnostics.add(new Diagnostic(
                    raw.placeOf(key.name()).orElseThrow(),
                    key.name() + " has " + levels.size() + " values, and a link takes the highest, "
                            + new Value.Real(highest).text() + " dB.",
                    "For another, add --set " + key.name() + "=VALUE."));
        }
        return OptionalDouble.of(perBit ? highest + 10 * StrictMath.log10(bitsPerUse.getAsDouble()) : highest);
    }

    private Stage<ChannelPlugin> channel(ChosenScheme chosen) {
        Section section = raw.section(Kind.CHANNEL.key());
        if (section.name().isEmpty() && section.params().isEmpty()) {
            throw raw.error(
                    "channel is missing, and the air between the antennas is simulated here.",
                    "Add channel: NAME, or choose a real radio with --radio. The channels are: "
                            + String.join(", ", keys.plugins().names(Kind.CHANNEL)) + ".");
        }
        StageChooser stages = chooser(raw, Kind.CHANNEL);
        // As in a simulation. How long one realisation lasts depends on the Doppler, so the streaming channel decides.
        ChannelContext context = chosen.modulator().channelContext(1);
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Coherence coherence =
                chosen.check(stages.create(channel, context), stages).coherence();
        if (section.find(COHERENCE).isPresent() && coherence.compareTo(Coherence.FRAME) < 0) {
            stages.accept(
                    Kind.CHANNEL,
                    Support.doubtful(
                                    "is set to change within a frame, which no training can follow",
                                    "Set coherence to frame, or give doppler_hz.")
                            .about(COHERENCE));
        }
        return channel;
    }

    private Stage<EstimatorPlugin> estimator(RawConfig from, EstimatorContext context) {
        return chooser(from, Kind.ESTIMATOR).choose(Kind.ESTIMATOR, context);
    }

    /** A side that decodes nothing does not fail on the estimator of the other side. */
    private Stage<EstimatorPlugin> anyEstimator(EstimatorContext context) {
        try {
            return estimator(raw, context);
        } catch (BadInputException notForThisSide) {
            return estimator(withDefaultEstimator(raw.without(List.of(Kind.ESTIMATOR.key()))), context);
        }
    }

    private List<Stage<ReceiverPlugin>> receivers(ChosenScheme chosen, Settings frame) {
        String key = Kind.RECEIVER.key();
        StageChooser sender = chooser(raw, Kind.CODE);
        Link link = sender.guarded(Kind.PRECODER, () -> ReceiverContexts.liveLink(frame, chosen.modulator()));
        chosen.check(link, sender);
        List<Stage<ReceiverPlugin>> receivers = new ArrayList<>();
        for (Section section : raw.all(key)) {
            if (receivers.size() == MAX_RECEIVERS) {
                throw section.error("a link has at most " + MAX_RECEIVERS + " receivers.", "Shorten the list.");
            }
            receivers.add(
                    chooser(raw.with(key, List.of(section)), Kind.RECEIVER).chooseReceiver(link));
        }
        return List.copyOf(receivers);
    }

    /** For the transmitting stages, and one more. */
    private StageChooser chooser(RawConfig from, Kind<?> kind) {
        Map<Kind<?>, StageRequest> requests =
                keys.requests(from, List.of(Kind.MODULATION, Kind.PRECODER, Kind.WAVEFORM, kind));
        return new StageChooser(keys, from, requests, diagnostics::add);
    }

    private void accept(String section, Support support) {
        Diagnostic.of(section, raw, support).report(support.verdict(), diagnostics::add);
    }
}
