package org.smradio.plugins.lpsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Batches;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

/** The worked examples of the LPSM paper, and the evidence for two findings on LPSM. */
class LpsmExamplesTest {
    private static final String LINK = """
            {snr_db: 3, tx: 2, rx: 4, modulation: qpsk, precoder: lpsm, receiver: mmse, channel: etu,
             waveform: {type: sc-fdma, subcarriers: 4}, stop: {blocks: 20000}}""";

    /** The phases of QPSK's points by label, in degrees. */
    private static final List<Double> QPSK = List.of(45.0, -45.0, 135.0, -135.0);

    private static Precoder precoder(String name, int tx) {
        return Links.point(LINK, "precoder=" + name, "tx=" + tx, "rx=" + tx)
                .measurement()
                .scheme()
                .build()
                .precoder();
    }

    private static List<Complex> sent(Precoder precoder, int label) {
        int tx = precoder.alphabet().antennas();
        LabelBatch labels = new LabelBatch(1, 1);
        ComplexBatch vectors = new ComplexBatch(1, tx);
        labels.labels()[0] = label;
        precoder.map(labels, vectors);
        return IntStream.range(0, tx)
                .mapToObj(t -> new Complex(vectors.re()[t * Batches.LANES], vectors.im()[t * Batches.LANES]))
                .toList();
    }

    private static void assertPhases(List<Complex> sent, double turn, String degrees) {
        String[] phases = degrees.split(" ");
        assertThat(sent).hasSameSizeAs(phases);
        for (int t = 0; t < phases.length; t++) {
            Complex expected =
                    Complex.polar(Math.sqrt(1.0 / phases.length), Math.toRadians(turn + Double.parseDouble(phases[t])));
            assertThat(sent.get(t).minus(expected).power()).as("antenna %d", t).isLessThan(1e-12);
        }
    }

    /** α is 45° in Table II and 22.5° in Table IV. */
    @ParameterizedTest
    @CsvSource({
        "2, 0, 0, 0 0",
        "2, 1, 45, 0 180",
        "4, 0, 0, 0 0 0 0",
        "4, 1, 22.5, 0 90 180 270",
        "4, 2, 45, 0 180 0 180",
        "4, 3, 67.5, 0 270 180 90"
    })
    void lpsmSendsTablesIIAndIV(int tx, int spatialBits, double alphas, String phases) {
        Precoder lpsm = precoder("lpsm", tx);
        for (int point = 0; point < QPSK.size(); point++) {
            assertPhases(sent(lpsm, spatialBits << 2 | point), alphas + QPSK.get(point), phases);
        }
    }

    @Test
    void withQpskAWrongSpatialBitIsAsFarAsAWrongPointButHasTwiceTheNeighbours() {
        Precoder lpsm = precoder("lpsm", 2);
        List<Complex> first = sent(lpsm, 0);
        List<Long> squaredDistances = new ArrayList<>();
        for (int label = 1; label < 8; label++) {
            List<Complex> other = sent(lpsm, label);
            squaredDistances.add(Math.round(1000
                    * (first.get(0).minus(other.get(0)).power()
                            + first.get(1).minus(other.get(1)).power())));
        }
        assertThat(squaredDistances).containsExactly(2000L, 2000L, 4000L, 2000L, 2000L, 2000L, 2000L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void lpsmIsAUnitaryRotationOfSm(int tx) {
        Precoder lpsm = precoder("lpsm", tx);
        for (int p = 0; p < tx; p++) {
            for (int q = 0; q < tx; q++) {
                Complex product = Complex.ZERO;
                for (int t = 0; t < tx; t++) {
                    product = product.plus(sent(lpsm, p << 2)
                            .get(t)
                            .times(sent(lpsm, q << 2).get(t).conjugate()));
                }
                assertThat(product.power()).isCloseTo(p == q ? 1 : 0, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zf", "mmse", "ml"})
    void lpsmAndSmHaveTheSameBerOnIndependentChannels(String receiver) {
        ErrorTally lpsm = Links.simulate(LINK, "receiver=" + receiver);
        ErrorTally sm = Links.simulate(LINK, "receiver=" + receiver, "precoder=sm");
        double error = Math.hypot(Links.standardError(lpsm), Links.standardError(sm));
        assertThat(error).as("enough errors to prove something").isLessThan(0.04 * Links.ber(sm));
        assertThat(Links.ber(lpsm)).isCloseTo(Links.ber(sm), within(4 * error));
    }

    @Test
    void linksSendAndDecideAsTheIndependentModel() throws IOException {
        ReferenceVector.assertSendsAndDecides("lpsm");
    }
}
