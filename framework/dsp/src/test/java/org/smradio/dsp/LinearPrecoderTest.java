package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.Probe;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.random.LaneRandom;

class LinearPrecoderTest {
    /** Two streams whose ports are correlated, and whose points do not have the mean 0. */
    @ParameterizedTest
    @ValueSource(floats = {0, 1e-8f, 1e8f})
    void anyMatrixIsScaledToTheMeanEnergyOneOverAllLabels(float channelPower) {
        Constellation points = Constellation.of(List.of(new Complex(1, 2), new Complex(-0.5, 0.3)));
        Alphabet alphabet =
                new Alphabet(2, new ComplexTable(2, 2, (v, port) -> Complex.polar(1 + v, v + port)), points);
        Antennas antennas = new Antennas(3, 4);
        PrecoderContext context = new PrecoderContext(antennas, points, new Numerology(1, 0, 1, 1), PerUseView.class);
        LinearPrecoder precoder =
                new LinearPrecoder(context, alphabet, Feedback.of(Settings.NONE), LinearPrecoder.Granularity.WIDEBAND) {
                    @Override
                    protected void computeWeights(ComplexBatch channel, float[] noiseVariance, ComplexBatch weights) {
                        weights.copyFrom(channel);
                    }
                };
        ChannelEstimate known = new ChannelEstimate(List.of(new Probe.Tone(0, 0)), antennas);
        new LaneRandom(1, "channel").addNoise(known.gains(), channelPower);
        precoder.adapt(known);

        double[] energies = new double[LANES];
        LabelBatch labels = new LabelBatch(1, 2);
        ComplexBatch vectors = new ComplexBatch(1, antennas.tx());
        for (int both = 0; both < 16; both++) {
            Arrays.fill(labels.labels(), 0, LANES, both / 4);
            Arrays.fill(labels.labels(), LANES, 2 * LANES, both % 4);
            precoder.map(labels, vectors);
            for (int at = 0; at < vectors.stride(); at++) {
                energies[at % LANES] += new Complex(vectors.re()[at], vectors.im()[at]).power() / 16;
            }
        }

        assertThat(Arrays.stream(energies))
                .allSatisfy(energy -> assertThat(energy).isCloseTo(1, within(1e-5)));
    }
}
