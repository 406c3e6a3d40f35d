package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;

class LineOfSightTest {
    private static final double WAVELENGTH_M = 299_792_458 / 60e9;
    private static final Settings RICIAN =
            Settings.NONE.with(FadingPlugin.K_FACTOR_DB, 60.0).with(AntennaArray.CARRIER_HZ, 60e9);

    private static ComplexBatch draw(int antennas, Settings settings) {
        ComplexBatch gains = new ComplexBatch(2, antennas, antennas);
        new RayleighPlugin().create(Links.flat(antennas, antennas), settings).draw(new SeededDraws(0), gains);
        return gains;
    }

    /** The magnitudes of the normalised inner products of the columns, without the diagonal. */
    private static DoubleStream overlaps(ComplexBatch gains) {
        int size = gains.rows();
        return IntStream.range(0, size * size)
                .filter(i -> i / size != i % size)
                .mapToDouble(i -> Math.sqrt(IntStream.range(0, size)
                                .mapToObj(r -> Links.gain(gains, 0, r, i / size, 3)
                                        .times(Links.gain(gains, 0, r, i % size, 3)
                                                .conjugate()))
                                .reduce(Complex.ZERO, Complex::plus)
                                .power())
                        / size);
    }

    /** The columns are orthogonal where d²·cos θ = λR/N, for N antennas in a row and one array turned by θ. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0", "4, 1, 0", "8, 1, 0", "4, 1, 60", "4, 2, 0", "16, 4, 0"})
    void theOptimalSpacingGivesOrthogonalColumns(int antennas, int rows, double turnDeg) {
        double distance = 500;
        double spacing = Math.sqrt(WAVELENGTH_M * distance * rows / antennas / Math.cos(Math.toRadians(turnDeg)));
        Settings settings = RICIAN.with(LineOfSight.DISTANCE_M, distance)
                .with(AntennaArray.TX.rows(), rows)
                .with(AntennaArray.RX.rows(), rows)
                .with(AntennaArray.RX.azimuth(), turnDeg);

        // The closed form is that of parabolic waves, which are off by the aperture over the distance.
        assertThat(overlaps(draw(antennas, settings.with(AntennaArray.SPACING, spacing / WAVELENGTH_M)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.02);
        assertThat(overlaps(draw(antennas, settings)).min().orElseThrow())
                .as("half a wavelength")
                .isGreaterThan(0.999);
    }

    @Test
    void aShortLinkHasThePhasesOfItsExactDistances() {
        ComplexBatch gains =
                draw(2, RICIAN.with(LineOfSight.DISTANCE_M, 4 * WAVELENGTH_M).with(AntennaArray.SPACING, 3.3));
        // The arrays face each other, so equal numbers lie diagonally across.
        Complex diagonal = Complex.polar(1, -2 * Math.PI * Math.hypot(4, 3.3));
        assertThat(Links.gain(gains, 0, 0, 0, 0).minus(diagonal).power()).isLessThan(1e-10);
        assertThat(Links.gain(gains, 0, 0, 1, 0).minus(Complex.ONE).power()).isLessThan(1e-10);
    }

    @Test
    void withoutADistanceTheWavesArePlane() {
        ComplexBatch gains = draw(4, RICIAN.with(AntennaArray.TX.azimuth(), 30.0));
        Complex step = Links.gain(gains, 0, 2, 1, 0)
                .times(Links.gain(gains, 0, 2, 0, 0).conjugate());
        assertThat(step.phase()).isCloseTo(-Math.PI * Math.sin(Math.toRadians(30)), within(1e-6));
        assertThat(overlaps(gains).min().orElseThrow()).isGreaterThan(0.9999);
    }

    @Test
    void refusesArraysThatChangeNothingAndWarnsOfVeryCloseOnes() {
        Links.assertJudged(
                new RayleighPlugin().supports(Links.flat(2, 2), Settings.NONE.with(AntennaArray.SPACING, 4.0)),
                Support.Verdict.IMPOSSIBLE,
                "spacing_wavelengths",
                "no line of sight",
                "k_factor_db");
        Links.assertJudged(
                new RayleighPlugin()
                        .supports(
                                Links.flat(2, 2),
                                RICIAN.with(LineOfSight.DISTANCE_M, 0.1).with(AntennaArray.SPACING, 20.0)),
                Support.Verdict.DOUBTFUL,
                "distance_m",
                "1 dB");
    }
}
