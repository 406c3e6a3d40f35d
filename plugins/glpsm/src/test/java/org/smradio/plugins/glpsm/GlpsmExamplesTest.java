package org.smradio.plugins.glpsm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.host.simulation.fixtures.DenseBlock;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

/** The paper's worked example, and the blocks of the independent model. */
class GlpsmExamplesTest {
    @Test
    void glpsmSendsEquation20() {
        Precoder glpsm = Links.point(
                        "{snr_db: 3, tx: 8, rx: 8, modulation: qpsk, precoder: glpsm, receiver: mmse, channel: etu, waveform: {type: sc-fdma, subcarriers: 4}}")
                .measurement()
                .scheme()
                .build()
                .precoder();
        LabelBatch labels = new LabelBatch(1, 1);
        ComplexBatch vectors = new ComplexBatch(1, 8);
        labels.labels()[0] = 0b101_00;

        glpsm.map(labels, vectors);

        double[] degrees = {45, 270, 135, 0, 225, 90, 315, 180};
        for (int t = 0; t < degrees.length; t++) {
            Complex expected = Complex.polar(Math.sqrt(1.0 / 8), Math.toRadians(degrees[t]));
            assertThat(DenseBlock.entry(vectors, vectors.offset(0, t))
                            .minus(expected)
                            .power())
                    .as("antenna %d", t)
                    .isLessThan(1e-12);
        }
    }

    @Test
    void linksSendAndDecideAsTheIndependentModel() throws IOException {
        ReferenceVector.assertSendsAndDecides("glpsm");
    }
}
