package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.testkit.Plugins.assertViolation;
import static org.smradio.testkit.Plugins.builtIn;
import static org.smradio.testkit.Plugins.changed;
import static org.smradio.testkit.Plugins.proxy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Kind;

/** The kit finds the faults of a precoder that is given the channel, and no live link takes such a precoder. */
class AdaptivePrecodersTest {
    private static final PrecoderPlugin RECEIVE_SM = builtIn(Kind.PRECODER, "receive-sm", "");

    private static PrecoderPlugin afterAdapting(BiConsumer<AdaptivePrecoder, ChannelEstimate> fault) {
        return changed(
                PrecoderPlugin.class,
                RECEIVE_SM,
                real -> proxy(AdaptivePrecoder.class, (AdaptivePrecoder) real, "adapt", (none, in) -> {
                    fault.accept((AdaptivePrecoder) real, (ChannelEstimate) in[0]);
                    return none;
                }));
    }

    /** Adapts again, with the real part of the first gain inverted, or else taken from lane 0. */
    private static PrecoderPlugin withFirstGain(boolean inverted) {
        return afterAdapting((real, known) -> {
            ChannelEstimate copy = new ChannelEstimate(
                    known.probes(),
                    new Antennas(known.gains().columns(), known.gains().rows()));
            copy.gains().copyFrom(known.gains());
            float[] re = copy.gains().re();
            for (int lane = 0; lane < LANES; lane++) {
                re[lane] = inverted ? 1 / re[lane] : re[0];
            }
            real.adapt(copy);
        });
    }

    @Test
    void theKitNamesEachFault() {
        assertViolation(afterAdapting((real, known) -> Arrays.fill(known.gains().re(), 1)), "changes the channel");
        assertViolation(withFirstGain(false), "mixes lanes");
        assertViolation(withFirstGain(true), "when every gain of the channel is 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"precoder=receive-sm", "precoder={type: antenna-selection, active: 1}"})
    void aLiveLinkRefusesThemAtItsStartAndOnASwap(String setting) {
        String text = "{tx: 2, rx: 4, modulation: qpsk, precoder: sm, waveform: ofdm, channel: epa, receiver: mmse}";
        LinkReader started = LinkReader.parse(text, Path.of("link"), List.of(setting));
        LinkReader swapped = LinkReader.parse(text, Path.of("link"), List.of()).with(List.of(setting));

        for (LinkReader reader : List.of(started, swapped)) {
            assertThatThrownBy(() ->
                            reader.configure(new ClassPathCatalog(), new LinkReader.Needs(true, false), warning -> {}))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("has no return path");
        }
    }
}
