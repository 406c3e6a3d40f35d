package org.smradio.host.simulation.theory;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.precoding.GroupPrecoder;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.PerUseView;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;

/** Decides which closed forms and bounds hold for one link, and evaluates them. */
final class ClosedForms {
    private static final int MAX_UNION_BITS = 12;
    private static final int MAX_POINTS = 1024;
    private static final int MAX_PATHS = 128;

    private final Measurement.Errors link;
    private final Antennas antennas;
    private final Modulator modulator;
    private final boolean exactCsi;
    private final Waveform waveform;
    private final Alphabet alphabet;
    private final Channel channel;
    private final Map<Bound, GroupErrors> groupErrors = new EnumMap<>(Bound.class);

    ClosedForms(Measurement.Errors link) {
        this.link = link;
        antennas = link.scheme().antennas();
        modulator = link.scheme().build();
        waveform = modulator.waveform();
        alphabet = modulator.precoder().alphabet();
        Stage<EstimatorPlugin> stage = link.link().estimator();
        Estimator estimator = stage.plugin()
                .create(
                        ReceiverContexts.simulatedTraining(
                                link.link().frame(), modulator, stage.plugin().pilots(stage.settings())),
                        stage.settings());
        exactCsi = estimator.knowsTheChannel() && estimator.errorVariance() == 0;
        // Not as the waveform samples it, which would mix the paths.
        channel = link.channel()
                .plugin()
                .create(modulator.channelContext(1), link.channel().settings());
    }

    /** Why the bound does not hold here, to follow "because"; empty if it holds. */
    Optional<String> whyNot(Bound bound) {
        if (modulator.precoder() instanceof AdaptivePrecoder) {
            return Optional.of("the precoder adapts to the channel, which changes the statistics of the fading");
        }
        if (!(channel instanceof Channel.Multipath multipath)) {
            return Optional.of("the channel is neither AWGN nor Rayleigh fading");
        }
        ChannelStatistics paths = new ChannelStatistics(multipath, antennas);
        return when(!link.link().code().installed().name().equals("none"), "the link has a code")
                .or(() -> when(!link.frontEnd().isIdeal(), "the link has a front_end"))
                .or(() -> paths.whyNot(isGrouped() || (bound == Bound.UNION && alphabet.antennas() == antennas.tx())))
                .or(() -> whyNotWaveform(multipath))
                .or(() -> when(isBlockCode() && !isAlamouti(paths), "the precoder spans several channel uses"))
                .or(() -> when(
                        alphabet.constellation().size() > MAX_POINTS,
                        "the modulation has more than " + MAX_POINTS + " points, which is the limit"))
                .or(() -> isGrouped()
                        ? whyNotGrouped(bound, paths)
                        : switch (bound) {
                            case EXACT -> whyNotPerUse(paths).or(() -> whyNotExact(paths));
                            case UNION -> whyNotPerUse(paths).or(this::whyNotUnion);
                            case MATCHED_FILTER ->
                                when(
                                        !isPerUse(paths) && paths.count() > MAX_PATHS,
                                        "the channel has more than " + MAX_PATHS + " paths, which is the limit");
                        });
    }

    /** The BER at each Es/N0 in dB, for a bound that holds. A union bound is cut off at 1/2. */
    DoubleUnaryOperator ber(Bound bound) {
        DoubleUnaryOperator ber = berAtLinearSnr(bound);
        return snrDb -> Math.min(0.5, ber.applyAsDouble(Math.pow(10, snrDb / 10)));
    }

    private DoubleUnaryOperator berAtLinearSnr(Bound bound) {
        ChannelStatistics paths = new ChannelStatistics((Channel.Multipath) channel, antennas);
        if (isGrouped()) {
            return groupErrors(bound, paths).ber();
        }
        PairwiseErrors pairs = new PairwiseErrors(alphabet, !paths.fades());
        if (!paths.isIndependent()) {
            return pairs.union(paths.kronecker());
        }
        FadingGain branch = isPerUse(paths) ? paths.flat() : paths.overBand(modulator);
        if (isBlockCode()) {
            return curve(
                    DecisionRegions.of(alphabet.constellation()),
                    branch.times(0.5).branches(2 * antennas.rx()));
        }
        if (bound == Bound.UNION) {
            return curve(pairs.union(), branch.branches(antennas.rx()));
        }
        if (alphabet.spatialBits() > 0) {
            return curve(pairs.oneBitUnknown(), branch.branches(antennas.rx()));
        }
        // Zero forcing loses one order of diversity for each of the other streams.
        int branches = antennas.rx() - (bound == Bound.EXACT ? alphabet.streams() - 1 : 0);
        return curve(
                DecisionRegions.of(alphabet.constellation()),
                branch.times(pairs.firstEnergy()).branches(branches));
    }

    private static DoubleUnaryOperator curve(CraigIntegral boundaries, FadingGain gain) {
        return snr -> boundaries.ber(gain, snr);
    }

    private Optional<String> whyNotWaveform(Channel.Multipath multipath) {
        if (waveform instanceof CellWaveform cells) {
            return when(
                    !multipath.rays().stream().allMatch(cells::keepsCellsApart),
                    "a path's delay exceeds the cyclic prefix");
        }
        boolean linear = waveform.observation() instanceof BandedView || waveform.observation() instanceof CellView;
        return when(
                !linear || waveform instanceof SwitchedWaveform,
                "the waveform " + link.scheme().waveform().installed().name() + " has no such model");
    }

    private Optional<String> whyNotPerUse(ChannelStatistics paths) {
        return when(!exactCsi, "the receiver estimates the channel")
                .or(() -> when(!isPerUse(paths), "multipath causes intersymbol interference on this waveform"));
    }

    private Optional<String> whyNotExact(ChannelStatistics paths) {
        if (alphabet.spatialBits() > 0) {
            return Optional.of("no closed form is known for bits that choose a spatial vector");
        }
        String receiver = link.link().receiver().installed().name();
        // A linear receiver spends a branch on each of the stream's antennas, so it is no maximum-ratio combiner.
        if (!isBlockCode() && alphabet.streams() == 1 && alphabet.width() > 1 && !receiver.equals("ml")) {
            return Optional.of("a stream on several antennas has a closed form only with the receiver ml");
        }
        boolean zeroForcing =
                receiver.equals("zf") && paths.fades() && alphabet.width() == 1 && antennas.rx() >= antennas.tx();
        return when(
                !isBlockCode() && alphabet.streams() > 1 && !zeroForcing,
                "several streams have a closed form only with the receiver zf in Rayleigh fading");
    }

    private Optional<String> whyNotGrouped(Bound bound, ChannelStatistics paths) {
        return when(bound == Bound.EXACT, "no closed form is known for an alphabet over a group of uses")
                .or(() -> when(
                        !(waveform instanceof CellWaveform && waveform.observation() instanceof PerUseView),
                        "a group of channel uses is covered only on the waveforms ofdm and flat"))
                .or(() -> bound == Bound.UNION ? whyNotPerUse(paths) : Optional.empty())
                .or(this::whyNotUnion)
                .or(() -> groupErrors(bound, paths).whyNot());
    }

    /** Kept, since finding out whether a bound holds takes most of the work. */
    private GroupErrors groupErrors(Bound bound, ChannelStatistics paths) {
        return groupErrors.computeIfAbsent(
                bound,
                first -> new GroupErrors(modulator, (Channel.Multipath) channel, paths, bound == Bound.MATCHED_FILTER));
    }

    private Optional<String> whyNotUnion() {
        return when(isBlockCode(), "the precoder spans several channel uses")
                .or(() -> when(
                        alphabet.bitsPerUse() > MAX_UNION_BITS,
                        (isGrouped() ? "a group" : "a use") + " carries " + alphabet.bitsPerUse()
                                + " bits, and the limit is " + MAX_UNION_BITS));
    }

    private boolean isPerUse(ChannelStatistics paths) {
        return waveform.observation() instanceof PerUseView || paths.hasOneDelay();
    }

    private boolean isGrouped() {
        return modulator.precoder() instanceof GroupPrecoder;
    }

    private boolean isBlockCode() {
        return !isGrouped() && (modulator.precoder().span() > 1 || !modulator.keepsObservation());
    }

    /** Whether it is Alamouti's code, with both symbols of a pair on the same channel so that they stay orthogonal. */
    private boolean isAlamouti(ChannelStatistics paths) {
        String name = link.scheme().precoder().installed().name();
        return channel.coherence() != Coherence.USE
                && (name.equals("stbc") || (name.equals("sfbc") && paths.hasOneDelay()));
    }

    private static Optional<String> when(boolean condition, String whyNot) {
        return condition ? Optional.of(whyNot) : Optional.empty();
    }
}
