package org.smradio.host.phy.config;

import java.util.Arrays;
import java.util.List;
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
import org.smradio.host.phy.plugin.StageException;

/** A transmission scheme: the checked stages from coded bits to antenna samples. */
public record Scheme(
        Antennas antennas,
        Stage<ModulationPlugin> modulation,
        Stage<PrecoderPlugin> precoder,
        Stage<WaveformPlugin> waveform) {
    public Modulator build() {
        Constellation constellation = modulation.plugin().create(antennas, modulation.settings());
        Waveform single = buildWaveform(constellation, 1);
        Precoder built =
                precoder.plugin().create(precoderContext(antennas, constellation, single), precoder.settings());
        return checked(new Modulator(
                antennas, built, built.span() == 1 ? single : buildWaveform(constellation, built.span())));
    }

    /** In the order in which the data meets them. */
    public List<Stage<?>> stages() {
        return List.of(modulation, precoder, waveform);
    }

    /** Only a precoder that both maps and observes for itself may have an alphabet of another width than tx. */
    public Modulator checked(Modulator built) {
        int group = built.precoder().alphabet().group();
        if (group > 1
                && (built.keepsObservation()
                        || built.uses() % (group * built.precoder().blocks()) != 0)) {
            throw new StageException(
                    precoder,
                    "has an alphabet over %d uses, but does not place whole groups in each block and show them to receivers; return a GroupPrecoder"
                            .formatted(group));
        }
        int width = built.precoder().alphabet().antennas();
        if (width != antennas.tx() && (!mapsForItself(built.precoder()) || built.keepsObservation())) {
            throw new StageException(
                    precoder,
                    "has an alphabet for %d antennas, but tx is %d; size its spatial vectors by context.antennas().tx()"
                            .formatted(width, antennas.tx()));
        }
        return built;
    }

    public static PrecoderContext precoderContext(Antennas antennas, Constellation constellation, Waveform waveform) {
        return new PrecoderContext(
                antennas,
                constellation,
                waveform.numerology(),
                waveform.observation().getClass());
    }

    private static boolean mapsForItself(Precoder precoder) {
        return Arrays.stream(precoder.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("map") && method.getDeclaringClass() != Precoder.class);
    }

    private Waveform buildWaveform(Constellation constellation, int symbols) {
        return waveform.plugin().create(new WaveformContext(antennas, constellation, symbols), waveform.settings());
    }
}
