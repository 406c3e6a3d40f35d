package org.smradio.host.experiment;

import org.smradio.api.Support;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CirculantView;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** The transmitting side of a link, chosen and built once, so that the other stages can be held against it. */
record Sending(TransmitPlan plan, Transmitter transmitter) {
    static Sending choose(Antennas antennas, StageChooser stages) {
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

    /** Judges a channel, and gives it as the waveform sees it. */
    Channel judge(Channel exact, StageChooser stages) {
        Channel air = Measurement.Errors.asSeenBy(transmitter.waveform(), plan.antennas(), exact);
        stages.accept(
                Kind.CHANNEL,
                DelaySpread.judge(air, transmitter.waveform(), plan.waveform().settings()));
        stages.accept(Kind.PRECODER, transmitter.precoder().supports(air));
        return air;
    }

    /** Refuses a link that no receiver could understand. */
    void judge(Link link, StageChooser stages) {
        if (transmitter.precoder().span() > 1 && link.observation() instanceof CirculantView) {
            // Each symbol has a DFT of its own, and this view would take one over them all.
            stages.accept(
                    Kind.PRECODER,
                    Support.no(
                            "spans several spread symbols, but gives receivers no view of its own",
                            "Use the waveform ofdm or flat."));
        }
    }

    /** Information bits in one channel use. */
    double bitsPerUse(Code code) {
        return transmitter.precoder().alphabet().bitsPerUse() * ((double) code.informationBits() / code.codedBits());
    }
}
