package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.phy.plugin.Stage;

/**
 * An experiment file as {@code link}, {@code tx}, {@code rx} and {@code sound} take it, with every stage checked.
 *
 * @param receivers the first delivers the data, and the others are its shadows; empty if nothing is decoded
 * @param frame the values of {@link FrameKeys}, with every default filled in
 * @param sampleRate of the radio, in Hz: a whole multiple of the waveform's
 * @param air empty unless the channel is simulated
 * @param warnings of doubtful settings, each with its place, cause and fix
 */
public record LinkPlan(
        String title,
        long seed,
        Scheme scheme,
        Stage<EstimatorPlugin> estimator,
        List<Stage<ReceiverPlugin>> receivers,
        Settings frame,
        double sampleRate,
        Optional<SimulatedAir> air,
        List<String> warnings) {
    /**
     * What lies between the antennas on loopback.
     *
     * @param snrDb empty for no noise
     * @param frontEnd the values of {@link FrontEndKeys}
     */
    public record SimulatedAir(Stage<ChannelPlugin> channel, OptionalDouble snrDb, Settings frontEnd) {}
}
