package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.SwitchSchedule;

class TransmitterTest {
    private static final double ROUNDING = 1e-5;

    @ParameterizedTest
    @CsvSource({"2, 16, 4", "2, 28, 14", "4, 12, 3", "8, 8, 0"})
    void antennasSendThePapersEquations3To11AtHalfTheEnergy(int tx, int subcarriers, int cp) {
        Bench bench = new Bench(Bench.sm(tx), 1, Bench.sizes(subcarriers, subcarriers, cp), 1);
        int half = subcarriers / 2;
        for (int lane = 0; lane < LANES; lane += 5) {
            for (int antenna = 0; antenna < tx; antenna++) {
                ZMatrixRMaj s = papersSymbol(bench, antenna, lane);
                for (int n = 0; n < cp + subcarriers; n++) {
                    int source = n < cp ? half - cp + n : n - cp; // (11), from the end of the first half
                    // The paper's inverse transform divides by K/2 in (8); the unitary one by its root.
                    Complex expected = new Complex(s.getReal(source, 0), s.getImag(source, 0)).times(Math.sqrt(half));
                    Complex error = Bench.at(bench.sent, n, antenna, 0, lane).minus(expected);
                    assertThat(Math.sqrt(error.power())).isLessThan(ROUNDING);
                }
            }
        }
    }

    /** (3) or (9), and the K-point inverse DFT. */
    private static ZMatrixRMaj papersSymbol(Bench bench, int antenna, int lane) {
        int half = bench.layout.pairs();
        ZMatrixRMaj even = matrix(
                half,
                1,
                (m, column) -> Bench.at(bench.vectors, 2 * m + 1, antenna, 0, lane)
                        .times(Complex.polar(1, Bench.ALPHA))
                        .plus(Bench.at(bench.vectors, 2 * m, antenna, 0, lane)));
        ZMatrixRMaj lambda = // (4)
                matrix(half, half, (q, m) -> q == m ? Complex.polar(1, -Math.PI * q / half) : Complex.ZERO);
        ZMatrixRMaj q = times(times(dft(half), adjoint(lambda)), inverseDft(half)); // (5)
        assertThat(CommonOps_ZDRM.invert(q)).isTrue();
        ZMatrixRMaj odd = times(q, even);
        CommonOps_ZDRM.scale(antenna % 2 == 0 ? 1 : -1, 0, odd);
        ZMatrixRMaj x = matrix(2 * half, 1, (k, column) -> {
            ZMatrixRMaj part = k % 2 == 0 ? even : odd;
            return new Complex(part.getReal(k / 2, 0), part.getImag(k / 2, 0));
        });
        return times(inverseDft(2 * half), x);
    }

    private static ZMatrixRMaj dft(int size) {
        return matrix(size, size, (q, m) -> Complex.polar(1, -2 * Math.PI * q * m / size));
    }

    private static ZMatrixRMaj inverseDft(int size) {
        ZMatrixRMaj inverse = adjoint(dft(size));
        CommonOps_ZDRM.scale(1.0 / size, 0, inverse);
        return inverse;
    }

    private static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj matrix(int rows, int columns, ComplexTable.Entries entries) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            Complex entry = entries.at(i / columns, i % columns);
            matrix.set(i / columns, i % columns, entry.re(), entry.im());
        }
        return matrix;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void eachAmplifiersStreamLeavesByTheScheduledAntennaAlone(int tx) {
        Bench bench = new Bench(Bench.sm(tx), 1, Bench.sizes(96, 128, 32), 1);
        SwitchSchedule schedule = bench.waveform.schedule();
        ComplexBatch streams = bench.waveform.toStreams(bench.vectors);

        assertThat(schedule.amplifiers()).isEqualTo(tx / 2).isEqualTo(streams.rows());
        assertThat(schedule.dwells()).map(SwitchSchedule.Dwell::samples).containsExactly(96, 64);
        for (int n = 0; n < 160; n++) {
            for (int amplifier = 0; amplifier < tx / 2; amplifier++) {
                int fed = 2 * amplifier + (n < 96 ? 0 : 1);
                assertThat(schedule.antenna(amplifier, n)).isEqualTo(fed);
                assertThat(Bench.at(bench.sent, n, fed, 0, 3)).isEqualTo(Bench.at(streams, n, amplifier, 0, 3));
                assertThat(Bench.at(bench.sent, n, fed ^ 1, 0, 3)).isEqualTo(Complex.ZERO);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1024", "8, 1400"})
    void aUseCarriesUnitEnergyOnAverage(int tx, int fft) {
        Bench bench = new Bench(Bench.sm(tx), 1, Bench.sizes(1024, fft, 100), 1);
        double energy = 0;
        for (int i = bench.sent.offset(100); i < bench.sent.re().length; i++) {
            energy += new Complex(bench.sent.re()[i], bench.sent.im()[i]).power();
        }
        // A pair's energy has a mean of 2 and a variance of at most 1: four standard errors over 8192 pairs.
        assertThat(energy / (1024 * LANES)).isCloseTo(1, within(0.022));
    }

    @ParameterizedTest
    @CsvSource({"12, -3, 2", "10, -2, 2"})
    void theUsedBinsAreCentredOnDcAndTheOthersEmpty(int subcarriers, int lowest, int highest) {
        Bench bench = new Bench(Bench.sm(2), 1, Bench.sizes(subcarriers, 32, 4), 1);
        ComplexBatch stream = bench.waveform.toStreams(bench.vectors);
        for (int start : new int[] {4, 20}) {
            for (int bin = -8; bin < 8; bin++) {
                double energy = 0;
                for (int lane = 0; lane < LANES; lane++) {
                    Complex sum = Complex.ZERO;
                    for (int n = 0; n < 16; n++) {
                        Complex tone = Complex.polar(1, -2 * Math.PI * bin * n / 16);
                        sum = sum.plus(Bench.at(stream, start + n, 0, 0, lane).times(tone));
                    }
                    energy += sum.power();
                }
                assertThat(energy > ROUNDING).as("bin %d", bin).isEqualTo(bin >= lowest && bin <= highest);
            }
        }
    }
}
