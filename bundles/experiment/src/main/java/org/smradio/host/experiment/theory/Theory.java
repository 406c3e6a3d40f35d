package org.smradio.host.experiment.theory;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

/** Which bounds hold for one link, and their values. */
public final class Theory {
    private static final int MOST_UNION_BITS = 12;
    private static final int MOST_POINTS = 1024;
    private static final int MOST_PATHS = 128;

    private final Measurement.Errors link;
    private final Antennas antennas;
    private final Modulator modulator;
    private final boolean exactCsi;
    private final Waveform waveform;
    private final Alphabet alphabet;
    private final Channel channel;

    public Theory(Measurement.Errors link) {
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
    public Optional<String> obstacle(Bound bound) {
        if (!(channel instanceof Channel.Multipath multipath)) {
            return Optional.of("the channel is neither AWGN nor Rayleigh fading");
        }
        Paths paths = new Paths(multipath, antennas);
        return when(!link.link().code().installed().name().equals("none"), "the link has a code")
                .or(() -> when(!link.frontEnd().isIdeal(), "the link has a front_end"))
                .or(paths::obstacle)
                .or(() -> waveformObstacle(multipath))
                .or(() -> when(isBlockCode() && !isAlamouti(paths), "the precoder ties several uses together"))
                .or(() -> when(
                        alphabet.constellation().size() > MOST_POINTS,
                        "the modulation has more than " + MOST_POINTS + " points, which is the limit"))
                .or(() -> switch (bound) {
                    case EXACT -> perUseObstacle(paths).or(() -> exactObstacle(paths));
                    case UNION -> perUseObstacle(paths).or(this::unionObstacle);
                    case MATCHED_FILTER ->
                        when(
                                !isPerUse(paths) && paths.count() > MOST_PATHS,
                                "the channel has more than " + MOST_PATHS + " paths, which is the limit");
                });
    }

    /** The BER at each Es/N0 in dB, for a bound without an obstacle. A union bound is cut off at 1/2. */
    public DoubleUnaryOperator ber(Bound bound) {
        Paths paths = new Paths((Channel.Multipath) channel, antennas);
        Pairs pairs = new Pairs(alphabet, !paths.fades());
        Gain branch = isPerUse(paths) ? paths.flat() : paths.overBand(modulator);
        if (isBlockCode()) {
            return curve(
                    NearestPoint.of(alphabet.constellation()), branch.times(0.5).branches(2 * antennas.rx()));
        }
        if (bound == Bound.UNION) {
            return curve(pairs.union(), branch.branches(antennas.rx()));
        }
        if (alphabet.spatialBits() > 0) {
            return curve(pairs.oneBitUnknown(), branch.branches(antennas.rx()));
        }
        // Zero forcing spends a branch on each of the other streams.
        int branches = antennas.rx() - (bound == Bound.EXACT ? alphabet.streams() - 1 : 0);
        return curve(
                NearestPoint.of(alphabet.constellation()),
                branch.times(pairs.firstEnergy()).branches(branches));
    }

    private static DoubleUnaryOperator curve(Boundaries boundaries, Gain gain) {
        return snrDb -> Math.min(0.5, boundaries.ber(gain, Math.pow(10, snrDb / 10)));
    }

    private Optional<String> waveformObstacle(Channel.Multipath multipath) {
        if (waveform instanceof CellWaveform cells) {
            return when(!multipath.rays().stream().allMatch(cells::keepsCellsApart), "an echo outlasts the prefix");
        }
        boolean linear = waveform.observation() instanceof BandedView || waveform.observation() instanceof CellView;
        return when(
                !linear || waveform instanceof SwitchedWaveform,
                "the waveform " + link.scheme().waveform().installed().name() + " has no such model");
    }

    private Optional<String> perUseObstacle(Paths paths) {
        return when(!exactCsi, "the receiver estimates the channel")
                .or(() -> when(!isPerUse(paths), "the echoes make the waveform's uses interfere"));
    }

    private Optional<String> exactObstacle(Paths paths) {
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

    private Optional<String> unionObstacle() {
        return when(isBlockCode(), "the precoder ties several uses together")
                .or(() -> when(
                        alphabet.bitsPerUse() > MOST_UNION_BITS,
                        "a use carries " + alphabet.bitsPerUse() + " bits, and the limit is " + MOST_UNION_BITS));
    }

    private boolean isPerUse(Paths paths) {
        return waveform.observation() instanceof PerUseView || paths.hasOneDelay();
    }

    private boolean isBlockCode() {
        return modulator.precoder().span() > 1 || !modulator.keepsObservation();
    }

    /** And both halves of each pair meet the same channel, so that they stay orthogonal. */
    private boolean isAlamouti(Paths paths) {
        String name = link.scheme().precoder().installed().name();
        return channel.coherence() != Coherence.USE
                && (name.equals("stbc") || (name.equals("sfbc") && paths.hasOneDelay()));
    }

    private static Optional<String> when(boolean condition, String obstacle) {
        return condition ? Optional.of(obstacle) : Optional.empty();
    }
}
