package org.smradio.host.phy.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.phy.plugin.Stage;

/**
 * A link with every stage chosen and checked, for a simulation or for the air. Equal configurations behave alike.
 *
 * @param receivers one in a simulation. In a live link the first delivers the data and the others are its shadows; empty
 *     if nothing is decoded
 * @param turbo the most passes through each receiver and the decoder. Above 1, all of them take priors
 * @param frame the values of {@link FrameKeys} with every default filled in; none in a simulation without training
 * @param pilotSpacingGiven whether the user set that key, whose default depends on the version of the air format
 * @param announcesFormat whether {@code tx}, the waveform or the frame have changed while the link ran, so that a
 *     receiver cannot take them from its own file
 * @param sampleRate of the radio, in Hz: a whole multiple of the waveform's; 0 in a simulation
 * @param air empty unless the channel is simulated
 */
public record LinkConfig(
        long seed,
        Stage<CodePlugin> code,
        Scheme scheme,
        Stage<EstimatorPlugin> estimator,
        List<Stage<ReceiverPlugin>> receivers,
        int turbo,
        Settings frame,
        boolean pilotSpacingGiven,
        boolean announcesFormat,
        double sampleRate,
        Optional<SimulatedAir> air) {
    /**
     * What a simulation or a loopback puts between the antennas.
     *
     * @param snrDb empty for no noise, and in a simulation, where each point has its own
     */
    public record SimulatedAir(Stage<ChannelPlugin> channel, OptionalDouble snrDb, FrontEnd frontEnd) {
        /**
         * How often to draw a channel of this stage. A draw for each block would give a codeword diversity that a still
         * channel lacks, and no training can follow it. So it takes the user's word: the parameter {@code coherence}.
         */
        public static Coherence coherence(Stage<ChannelPlugin> channel, Channel built) {
            boolean chosen = channel.settings().values().containsKey("coherence");
            return built.coherence() == Coherence.BLOCK && !chosen ? Coherence.FRAME : built.coherence();
        }
    }

    /** For a simulation, which has no radio. */
    public static LinkConfig simulated(
            long seed,
            Stage<CodePlugin> code,
            Scheme scheme,
            Stage<ChannelPlugin> channel,
            Stage<EstimatorPlugin> estimator,
            Settings frame,
            Stage<ReceiverPlugin> receiver,
            FrontEnd frontEnd) {
        SimulatedAir air = new SimulatedAir(channel, OptionalDouble.empty(), frontEnd);
        return new LinkConfig(
                seed, code, scheme, estimator, List.of(receiver), 1, frame, false, false, 0, Optional.of(air));
    }

    public LinkConfig withTurbo(int passes) {
        return new LinkConfig(
                seed,
                code,
                scheme,
                estimator,
                receivers,
                passes,
                frame,
                pilotSpacingGiven,
                announcesFormat,
                sampleRate,
                air);
    }

    public LinkConfig withSeed(long other) {
        return new LinkConfig(
                other,
                code,
                scheme,
                estimator,
                receivers,
                turbo,
                frame,
                pilotSpacingGiven,
                announcesFormat,
                sampleRate,
                air);
    }

    public LinkConfig announcingFormat() {
        return new LinkConfig(
                seed, code, scheme, estimator, receivers, turbo, frame, pilotSpacingGiven, true, sampleRate, air);
    }

    public Antennas antennas() {
        return scheme.antennas();
    }

    /** The one that delivers the data. */
    public Stage<ReceiverPlugin> receiver() {
        return receivers.get(0);
    }

    /** In the order in which the data meets them. */
    public List<Stage<?>> stages() {
        List<Stage<?>> stages = new ArrayList<>(List.of(code));
        stages.addAll(scheme.stages());
        air.ifPresent(simulated -> stages.add(simulated.channel()));
        stages.add(estimator);
        stages.addAll(receivers);
        return List.copyOf(stages);
    }

    public Code buildCode(Modulator modulator) {
        return code.plugin().create(modulator.codeContext(), code.settings());
    }

    /**
     * The modulation, the precoder and the code as one line of YAML, by which a transmitter announces them, and
     * with {@link #announcesFormat} the frame format too. Equal settings give equal text in any process.
     */
    public String schemeText() {
        return announcesFormat
                ? FlowYaml.of(
                        List.of(scheme.modulation(), scheme.precoder(), code, scheme.waveform()),
                        antennas().tx(),
                        frame)
                : FlowYaml.of(List.of(scheme.modulation(), scheme.precoder(), code));
    }
}
