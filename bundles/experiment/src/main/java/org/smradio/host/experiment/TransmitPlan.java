package org.smradio.host.experiment;

import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.host.phy.plugin.Stage;

/** The checked stages from bits to antenna samples. */
public record TransmitPlan(
        Antennas antennas,
        Stage<ModulationPlugin> modulation,
        Stage<PrecoderPlugin> precoder,
        Stage<WaveformPlugin> waveform) {

    public Transmitter build() {
        Constellation constellation = modulation.plugin().create(antennas, modulation.settings());
        Waveform single = buildWaveform(constellation, 1);
        Precoder built =
                precoder.plugin().create(precoderContext(antennas, constellation, single), precoder.settings());
        return new Transmitter(built, built.span() == 1 ? single : buildWaveform(constellation, built.span()));
    }

    public static PrecoderContext precoderContext(Antennas antennas, Constellation constellation, Waveform waveform) {
        return new PrecoderContext(
                antennas,
                constellation,
                waveform.numerology(),
                waveform.observation().getClass());
    }

    private Waveform buildWaveform(Constellation constellation, int symbols) {
        return waveform.plugin().create(new WaveformContext(antennas, constellation, symbols), waveform.settings());
    }
}
