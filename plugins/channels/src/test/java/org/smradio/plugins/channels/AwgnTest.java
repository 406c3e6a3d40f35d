package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Ray;

class AwgnTest {
    private final AwgnPlugin plugin = new AwgnPlugin();

    @Test
    void isOneStaticRayWithAMatrixOfOnes() {
        Channel.Multipath channel = (Channel.Multipath) plugin.create(Links.flat(2, 3), Settings.NONE);
        ComplexBatch gains = new ComplexBatch(1, 3, 2);
        Arrays.fill(gains.im(), Float.NaN);

        channel.draw(new SeededDraws(0), gains);

        assertThat(gains.re()).containsOnly(1);
        assertThat(gains.im()).containsOnly(0);
        assertThat(channel.rays()).containsExactly(new Ray(0, 0));
        assertThat(channel.coherence()).isEqualTo(Coherence.STATIC);
        assertThat(channel.maxRank()).isOne();
    }

    @Test
    void isDoubtfulOnlyWithSeveralTransmitAntennas() {
        assertThat(plugin.supports(Links.flat(1, 4), Settings.NONE)).isEqualTo(Support.yes());
        Links.assertJudged(
                plugin.supports(Links.flat(2, 4), Settings.NONE),
                Support.Verdict.DOUBTFUL,
                "",
                "2 transmit",
                "rayleigh");
    }
}
