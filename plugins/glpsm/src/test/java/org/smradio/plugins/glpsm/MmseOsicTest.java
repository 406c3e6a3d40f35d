package org.smradio.plugins.glpsm;

import static org.smradio.host.simulation.fixtures.DecisionOracle.assertDecidesAs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.simulation.fixtures.DenseBlock;

/** The batched receiver against a slow, literal one in EJML. */
class MmseOsicTest {
    @ParameterizedTest
    @CsvSource({"ofdm, 3, 1", "sc-fdma, 3, 3"})
    void mmseOsicCancelsTheStreamWithTheWeakestFilterFirst(String waveform, int uses, int usesPerOrder) {
        String link =
                "tx: 6, rx: 6, modulation: 8qam, precoder: {type: glpsm, streams: 3}, waveform: {type: %s, subcarriers: %d, fft: 32, cp: 30}";
        assertDecidesAs(link.formatted(waveform, uses), "mmse-osic", block -> {
            int[] labels = new int[block.slots];
            Arrays.fill(labels, -1);
            for (int round = 0; round < 3; round++) {
                cancelOne(block, labels, usesPerOrder);
            }
            return labels;
        });
    }

    private static void cancelOne(DenseBlock block, int[] labels, int usesPerOrder) {
        int streams = block.alphabet.streams();
        int width = block.alphabet.width();
        double loading = block.alphabet.antennas() * block.noise;
        ZMatrixRMaj open = block.h.copy();
        for (int i = 0; i < open.numRows * open.numCols; i++) {
            if (labels[i % open.numCols / width] >= 0) {
                open.set(i / open.numCols, i % open.numCols, 0, 0);
            }
        }
        ZMatrixRMaj filter = DenseBlock.filter(open, loading);
        ZMatrixRMaj rowProducts = DenseBlock.times(filter, CommonOps_ZDRM.transposeConjugate(filter, null));
        ZMatrixRMaj z = block.estimate(open, block.residual(labels), loading);
        for (int first = 0; first < block.slots; first += usesPerOrder * streams) {
            double[] energies = new double[streams];
            for (int i = first * width; i < (first + usesPerOrder * streams) * width; i++) {
                energies[i / width % streams] +=
                        labels[i / width] < 0 ? rowProducts.getReal(i, i) : Double.POSITIVE_INFINITY;
            }
            int strongest = IntStream.range(0, streams)
                    .boxed()
                    .min(Comparator.comparingDouble(s -> energies[s]))
                    .orElseThrow();
            for (int slot = first + strongest; slot < first + usesPerOrder * streams; slot += streams) {
                labels[slot] = block.slice(z, slot, 0, 1 << block.alphabet.bitsPerStream());
            }
        }
    }
}
