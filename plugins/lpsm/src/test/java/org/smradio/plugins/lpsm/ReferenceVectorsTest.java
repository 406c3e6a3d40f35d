package org.smradio.plugins.lpsm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Link;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

class ReferenceVectorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"lpsm", "glpsm"})
    void scFdmaLinksSendAndDecideAsTheIndependentModel(String file) throws IOException {
        for (ReferenceVector vector : ReferenceVector.read(file)) {
            for (Map.Entry<String, String> decision : vector.decisions().entrySet()) {
                Point point = vector.point(decision.getKey());
                RxChain chain = Links.rx(point);
                CellWaveform waveform = (CellWaveform) chain.modulator().waveform();
                Link link = chain.link();
                ComplexBatch vectors =
                        new ComplexBatch(link.uses(), link.antennas().tx());
                chain.modulator().precoder().map(ReferenceVector.labels(link, vector.bits()), vectors);
                vector.assertSent(waveform.toCells(vectors));

                vector.copy("channel", waveform.estimate().gains());
                vector.copy("received", waveform.observation().received());
                Arrays.fill(waveform.estimate().noiseVariance(), Links.noiseVariance(point));
                LabelBatch decided = link.newLabels();
                chain.receiver().detect(waveform.observation(), decided);

                assertThat(decided.labels())
                        .as("%s on %s", decision.getKey(), vector.entry().get("link"))
                        .isEqualTo(ReferenceVector.labels(link, decision.getValue())
                                .labels());
            }
        }
    }
}
