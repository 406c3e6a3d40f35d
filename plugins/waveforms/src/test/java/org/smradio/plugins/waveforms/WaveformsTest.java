package org.smradio.plugins.waveforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CellView;

/** The waveforms against the sums that define them. */
class WaveformsTest {
    private static final int ANTENNAS = 2;

    private static Settings settings(int subcarriers, int fft, int cp) {
        return Settings.NONE
                .with(Param.integer("subcarriers"), subcarriers)
                .with(Param.integer("fft"), fft)
                .with(Param.integer("cp"), cp);
    }

    private static WaveformContext context(int symbols) {
        return new WaveformContext(
                new Antennas(ANTENNAS, ANTENNAS), Constellation.of(List.of(Complex.ONE, new Complex(-1, 0))), symbols);
    }

    private static ComplexBatch randomVectors(int uses) {
        Random random = new Random(uses);
        ComplexBatch vectors = new ComplexBatch(uses, ANTENNAS);
        for (int at = 0; at < vectors.re().length; at++) {
            vectors.set(at, random.nextGaussian(), random.nextGaussian());
        }
        return vectors;
    }

    /** A column is one antenna in one lane. */
    private static Complex at(ComplexBatch batch, int index, int column) {
        int at = batch.offset(index) + column;
        return new Complex(batch.re()[at], batch.im()[at]);
    }

    /** Σ values(m)·exp(j·2π·turns(m)) / √size. */
    private static Complex sum(int terms, int size, IntFunction<Complex> values, IntToDoubleFunction turns) {
        return IntStream.range(0, terms)
                .mapToObj(m ->
                        values.apply(m).times(Complex.polar(1 / Math.sqrt(size), 2 * Math.PI * turns.applyAsDouble(m))))
                .reduce(Complex.ZERO, Complex::plus);
    }

    @ParameterizedTest
    @CsvSource({
        "false, 12, 16, 3, 1",
        "false, 7, 11, 0, 2",
        "false, 8, 8, 8, 1",
        "true, 12, 16, 3, 1",
        "true, 5, 9, 2, 2"
    })
    void theSamplesAreASumOfTonesAndDemodulateToTheSubcarriers(
            boolean spread, int subcarriers, int fft, int cp, int symbols) {
        WaveformPlugin plugin = spread ? new ScFdmaPlugin() : new OfdmPlugin();
        Waveform waveform = plugin.create(context(symbols), settings(subcarriers, fft, cp));
        ComplexBatch vectors = randomVectors(symbols * subcarriers);
        ComplexBatch samples = new ComplexBatch(symbols * (cp + fft), ANTENNAS);

        waveform.modulate(vectors, samples);
        waveform.demodulate(samples);

        ComplexBatch received = ((CellView) waveform.observation()).received();
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int column = 0; column < ANTENNAS * LANES; column++) {
                int first = symbol * subcarriers;
                int own = column;
                IntFunction<Complex> data = m -> at(vectors, first + m, own);
                IntFunction<Complex> cell =
                        spread ? k -> sum(subcarriers, subcarriers, data, m -> -1.0 * k * m / subcarriers) : data;
                for (int k = 0; k < subcarriers; k++) {
                    assertThat(at(received, first + k, column)
                                    .minus(cell.apply(k))
                                    .power())
                            .isLessThan(1e-10);
                }
                for (int n = 0; n < cp + fft; n++) {
                    double time = n - cp;
                    Complex expected = sum(subcarriers, fft, cell, k -> (k - subcarriers / 2) * time / fft);
                    assertThat(at(samples, symbol * (cp + fft) + n, column)
                                    .minus(expected)
                                    .power())
                            .isLessThan(1e-10);
                }
            }
        }
    }

    @Test
    void onlyAStillPathWithinThePrefixKeepsTheSubcarriersOrthogonal() {
        CellWaveform ofdm = (CellWaveform) new OfdmPlugin().create(context(1), settings(12, 16, 3));
        double sample = 1 / (16 * 15e3);

        assertThat(ofdm.keepsCellsApart(new Ray(3 * sample, 0))).isTrue();
        assertThat(ofdm.keepsCellsApart(new Ray(3.1 * sample, 0))).isFalse();
        assertThat(ofdm.keepsCellsApart(new Ray(0, 1))).isFalse();
    }

    @Test
    void flatSendsEachVectorAsOneSample() {
        Waveform flat = new FlatPlugin().create(context(2), Settings.NONE);
        ComplexBatch vectors = randomVectors(2);
        ComplexBatch samples = vectors.newLike();

        flat.modulate(vectors, samples);
        flat.demodulate(samples);

        for (ComplexBatch each : List.of(samples, ((CellView) flat.observation()).received())) {
            assertThat(each.re()).isEqualTo(vectors.re());
            assertThat(each.im()).isEqualTo(vectors.im());
        }
    }
}
