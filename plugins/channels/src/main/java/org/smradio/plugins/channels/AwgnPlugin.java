package org.smradio.plugins.channels;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/** A matrix of ones, so that only the noise remains. */
@Component
public final class AwgnPlugin implements ChannelPlugin {
    @Override
    public Description describe() {
        return Description.of("awgn", "Noise only: the gain between any two antennas is 1.");
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        int tx = context.antennas().tx();
        return tx == 1
                ? Support.yes()
                : Support.doubtful(
                        "is a matrix of ones, so the receiver gets only the sum of the " + tx + " transmit antennas",
                        "Set tx to 1, or use a fading channel such as rayleigh.");
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        return new Ones(List.of(new Ray(0, 0)), Coherence.STATIC, 1);
    }

    private record Ones(List<Ray> rays, Coherence coherence, int maxRank) implements Channel.Multipath {
        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            Arrays.fill(gains.re(), 1);
            Arrays.fill(gains.im(), 0);
        }
    }
}
