package org.smradio.plugins.modulations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ModulationPlugin;

class ModulationsTest {
    private static Constellation constellation(String name) {
        return Stream.<ModulationPlugin>of(
                        new FixedModulation.Bpsk(),
                        new FixedModulation.Pi2Bpsk(),
                        new FixedModulation.Qpsk(),
                        new FixedModulation.Psk8(),
                        new FixedModulation.Psk16(),
                        new FixedModulation.Qam8(),
                        new FixedModulation.Qam16(),
                        new FixedModulation.Qam32(),
                        new FixedModulation.Qam64(),
                        new FixedModulation.Qam256())
                .filter(plugin -> plugin.describe().name().equals(name))
                .findFirst()
                .orElseThrow()
                .create(new Antennas(1, 1), Settings.NONE);
    }

    /** For each pair of nearest neighbours, the number of bits in which their labels differ. */
    private static List<Integer> bitsBetweenNeighbours(String name) {
        ComplexTable points = constellation(name).points();
        double least = Double.POSITIVE_INFINITY;
        List<Integer> bits = new ArrayList<>();
        for (int a = 0; a < points.columns(); a++) {
            for (int b = 0; b < a; b++) {
                double distance = points.get(0, a).minus(points.get(0, b)).power();
                if (distance < 0.999 * least) {
                    least = distance;
                    bits.clear();
                }
                if (distance < 1.001 * least) {
                    bits.add(Integer.bitCount(a ^ b));
                }
            }
        }
        return bits;
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "qpsk", "8psk", "16psk", "8qam", "16qam", "32qam", "64qam", "256qam"})
    void pointsEqualTheReferenceLabelByLabel(String name) throws IOException {
        List<?> expected;
        try (InputStream json = getClass().getResourceAsStream("/constellations.json")) {
            expected = (List<?>) new ObjectMapper().readValue(json, Map.class).get(name);
        }
        ComplexTable points = constellation(name).points();

        assertThat(points.rows()).isOne();
        assertThat(points.columns()).isEqualTo(expected.size());
        for (int label = 0; label < expected.size(); label++) {
            List<?> point = (List<?>) expected.get(label);
            // The reference has seven decimals.
            assertThat(points.re(0, label)).isCloseTo(((Number) point.get(0)).floatValue(), within(2e-7f));
            assertThat(points.im(0, label)).isCloseTo(((Number) point.get(1)).floatValue(), within(2e-7f));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "pi2bpsk", "qpsk", "8psk", "16psk", "8qam", "16qam", "32qam", "64qam", "256qam"})
    void meanEnergyIsOneInEveryUse(String name) {
        Constellation constellation = constellation(name);
        for (int use = 0; use < 4; use++) {
            assertThat(constellation.points().energy(constellation.turn(use)) / constellation.size())
                    .isCloseTo(1, within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"qpsk", "8psk", "16psk", "8qam", "16qam", "64qam", "256qam"})
    void nearestNeighboursDifferInOneBit(String name) {
        assertThat(bitsBetweenNeighbours(name))
                .hasSizeGreaterThanOrEqualTo(constellation(name).size())
                .containsOnly(1);
    }

    @Test
    void theCrossHasThe52NeighbourPairsOfASixBySixGridWithoutCorners() {
        assertThat(bitsBetweenNeighbours("32qam")).hasSize(2 * 6 * 5 - 4 * 2);
    }

    @Test
    void pi2BpskIsBpskTurnedByAQuarterInOddUses() {
        Constellation turning = constellation("pi2bpsk");
        for (int use = 0; use < 5; use++) {
            for (int bit = 0; bit < 2; bit++) {
                Complex expected = Complex.polar(1 - 2 * bit, Math.PI / 2 * (use % 2));
                assertThat(turning.points()
                                .get(turning.turn(use), bit)
                                .minus(expected)
                                .power())
                        .isLessThan(1e-14);
            }
        }
    }
}
