package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

class HalfSymbolVectorsTest {
    private static final int SYMBOLS = 3;
    private static final int CHANNEL_TAPS = 3;

    @Test
    void itSendsAndDecidesAsTheIndependentModel() throws IOException {
        ReferenceVector vector = ReferenceVector.read("half-symbol").get(0);
        assertThat(vector.decisions()).hasSize(2);
        for (Map.Entry<String, String> decision : vector.decisions().entrySet()) {
            Point point = vector.point(decision.getKey());
            RxChain chain = Links.rx(point);
            Waveform waveform = chain.modulator().waveform();
            Link link = chain.link();
            assertSent(vector, chain);

            ComplexBatch received = new ComplexBatch(waveform.numerology().samples(), 1);
            for (int n = 0; n < SYMBOLS * received.count(); n++) {
                Complex value = vector.at("received", 0, n);
                received.set(received.offset(n % received.count()) + n / received.count(), value.re(), value.im());
            }
            fillEstimate(vector, waveform.estimate());
            Arrays.fill(waveform.estimate().noiseVariance(), Links.noiseVariance(point));
            waveform.demodulate(received);
            LabelBatch decided = link.newLabels();
            chain.receiver().detect(waveform.observation(), decided);

            int[] expected = labels(link, decision.getValue()).labels();
            int[] actual = decided.labels();
            Arrays.setAll(actual, at -> at % LANES < SYMBOLS - waveform.lookAhead() ? actual[at] : 0);
            assertThat(actual).as(decision.getKey()).isEqualTo(expected);
        }
    }

    private static void assertSent(ReferenceVector vector, RxChain chain) {
        Waveform waveform = chain.modulator().waveform();
        ComplexBatch vectors = new ComplexBatch(chain.link().uses(), 2);
        chain.modulator().precoder().map(labels(chain.link(), vector.bits()), vectors);
        ComplexBatch sent = new ComplexBatch(waveform.numerology().samples(), 2);
        waveform.modulate(vectors, sent);
        for (int n = 0; n < SYMBOLS * sent.count(); n++) {
            for (int antenna = 0; antenna < 2; antenna++) {
                int at = sent.offset(n % sent.count(), antenna) + n / sent.count();
                Complex error = vector.at("sent", antenna, n).minus(new Complex(sent.re()[at], sent.im()[at]));
                assertThat(Math.sqrt(error.power())).isLessThan(2e-5);
            }
        }
    }

    private static void fillEstimate(ReferenceVector vector, ChannelEstimate estimate) {
        for (int probe = 0; probe < estimate.probes().size(); probe++) {
            int delay = ((Probe.Tap) estimate.probes().get(probe)).delay();
            for (int symbol = 0; symbol < SYMBOLS && delay < CHANNEL_TAPS; symbol++) {
                for (int tx = 0; tx < 2; tx++) {
                    Complex gain = vector.at("channel", symbol, 0, tx, delay);
                    estimate.gains().set(estimate.gains().offset(probe, 0, tx) + symbol, gain.re(), gain.im());
                }
            }
        }
    }

    /** Each symbol's labels in a lane of its own, and zeros in the other lanes. */
    private static LabelBatch labels(Link link, String bits) {
        LabelBatch labels = link.newLabels();
        int width = link.alphabet().bitsPerUse();
        for (int use = 0; use < bits.length() / width; use++) {
            labels.labels()[labels.offset(use % link.uses(), 0) + use / link.uses()] =
                    Integer.parseInt(bits, use * width, (use + 1) * width, 2);
        }
        return labels;
    }
}
