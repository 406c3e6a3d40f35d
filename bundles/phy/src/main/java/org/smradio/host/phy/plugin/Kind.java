package org.smradio.host.phy.plugin;

import java.util.List;
import org.smradio.api.Plugin;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.WaveformPlugin;

/**
 * A kind of plugin.
 *
 * @param key its key in an experiment file
 * @param service the interface under which its plugins are registered
 */
public record Kind<P extends Plugin<?, ?>>(String key, Class<P> service) {
    public static final Kind<ModulationPlugin> MODULATION = new Kind<>("modulation", ModulationPlugin.class);
    public static final Kind<PrecoderPlugin> PRECODER = new Kind<>("precoder", PrecoderPlugin.class);
    public static final Kind<WaveformPlugin> WAVEFORM = new Kind<>("waveform", WaveformPlugin.class);
    public static final Kind<ChannelPlugin> CHANNEL = new Kind<>("channel", ChannelPlugin.class);
    public static final Kind<ReceiverPlugin> RECEIVER = new Kind<>("receiver", ReceiverPlugin.class);

    public static final Kind<CodePlugin> CODE = new Kind<>("code", CodePlugin.class);
    public static final Kind<EstimatorPlugin> ESTIMATOR = new Kind<>("estimator", EstimatorPlugin.class);
    public static final Kind<RadioPlugin> RADIO = new Kind<>("radio", RadioPlugin.class);
    public static final Kind<SwitchPlugin> SWITCH = new Kind<>("switch", SwitchPlugin.class);

    /** The stages in the order in which the data meets them, and then the hardware. */
    public static final List<Kind<?>> ALL =
            List.of(CODE, MODULATION, PRECODER, WAVEFORM, CHANNEL, ESTIMATOR, RECEIVER, RADIO, SWITCH);

    /** "codes", "switches". */
    public String plural() {
        return key + (key.endsWith("ch") ? "es" : "s");
    }
}
