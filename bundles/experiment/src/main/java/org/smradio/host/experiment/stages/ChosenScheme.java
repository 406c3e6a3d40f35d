package org.smradio.host.experiment.stages;

import org.smradio.api.Support;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** The transmission scheme of a link, chosen and built once, so that the other stages can be checked against it. */
public record ChosenScheme(Scheme scheme, Modulator modulator) {
    public static ChosenScheme choose(Antennas antennas, StageChooser stages) {
        Stage<ModulationPlugin> modulation = stages.choose(Kind.MODULATION, antennas);
        Constellation constellation = stages.create(modulation, antennas);
        WaveformContext oneSymbol = new WaveformContext(antennas, constellation, 1);
        Stage<WaveformPlugin> waveform = stages.choose(Kind.WAVEFORM, oneSymbol);
        Waveform built = stages.create(waveform, oneSymbol);
        PrecoderContext context = Scheme.precoderContext(antennas, constellation, built);
        Stage<PrecoderPlugin> precoder = stages.choose(Kind.PRECODER, context);
        Precoder mapper = stages.create(precoder, context);
        if (mapper.alphabet().bitsPerUse() == 0) {
            stages.accept(
                    Kind.PRECODER,
                    Support.no("carries no bits on this link", "Use more antennas or a larger constellation."));
        }
        if (mapper.span() > 1) {
            WaveformContext span = new WaveformContext(antennas, constellation, mapper.span());
            stages.accept(
                    Kind.WAVEFORM,
                    stages.guarded(Kind.WAVEFORM, () -> waveform.plugin().supports(span, waveform.settings())));
            built = stages.create(waveform, span);
        }
        Scheme scheme = new Scheme(antennas, modulation, precoder, waveform);
        return new ChosenScheme(scheme, scheme.checked(new Modulator(antennas, mapper, built)));
    }

    /** Checks a channel against the scheme, and returns it as the waveform samples it. */
    public Channel check(Channel exact, StageChooser stages, boolean live) {
        Channel air = modulator.sampled(exact, 1);
        stages.accept(
                Kind.CHANNEL,
                ChannelLimits.delays(
                        air, modulator.waveform(), scheme.waveform().settings()));
        Support suits = modulator.precoder().supports(air);
        // A precoder's doubt is that the channel is a poor one for it, and a live link does not choose its channel.
        if (!live || suits.verdict() == Support.Verdict.IMPOSSIBLE) {
            stages.accept(Kind.PRECODER, suits);
        }
        return air;
    }

    /** Refuses a link whose observation no receiver could detect. */
    public void check(Link link, StageChooser stages) {
        if (modulator.precoder().span() > 1 && link.observation() instanceof CirculantView) {
            // Each symbol has a DFT of its own, and this view would take one over them all.
            stages.accept(
                    Kind.PRECODER,
                    Support.no(
                            "spans several DFT-spread symbols, but defines no signal model (view) for the receiver",
                            "Use the waveform ofdm or flat."));
        }
    }
}
