package org.smradio.plugins.channels;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Antennas;

/**
 * A uniform linear or planar array of isotropic elements with one polarisation. Lengths are in wavelengths. The z axis
 * points up, and the antennas are numbered row by row.
 *
 * @param across from one column to the next
 * @param up from one row to the next
 */
record AntennaArray(int rows, int columns, Vector across, Vector up) {
    static final Param<Double> CARRIER_HZ = Param.number("carrier_hz")
            .unlessGiven("3.5 GHz")
            .range(1e3, 1e13)
            .unit("Hz")
            .help("The carrier frequency, which gives the wavelength for distances and speeds.");
    static final Param<Double> SPACING = Param.number("spacing_wavelengths")
            .unlessGiven("0.5")
            .range(0, 1e5)
            .help("The distance between neighbouring antennas of both arrays, in wavelengths.");
    static final Keys TX = Keys.of("tx", "transmit");
    static final Keys RX = Keys.of("rx", "receive");

    /** All that describes the two arrays. */
    static final List<Param<?>> PARAMS = List.of(
            CARRIER_HZ,
            SPACING,
            TX.spacing,
            RX.spacing,
            TX.rows,
            RX.rows,
            TX.azimuth,
            RX.azimuth,
            TX.downtilt,
            RX.downtilt);

    private static final double LIGHT_M_PER_S = 299_792_458;

    /** A position or a direction. */
    record Vector(double x, double y, double z) {
        /** The unit vector of TR 38.901, equation 7.1-6. */
        static Vector towards(double azimuthDeg, double zenithDeg) {
            Complex azimuth = Complex.polar(1, Math.toRadians(azimuthDeg));
            Complex zenith = Complex.polar(1, Math.toRadians(zenithDeg));
            return new Vector(zenith.im() * azimuth.re(), zenith.im() * azimuth.im(), zenith.re());
        }

        Vector plus(double factor, Vector other) {
            return new Vector(x + factor * other.x, y + factor * other.y, z + factor * other.z);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }
    }

    /** The parameters of the array at one end of the link. */
    record Keys(String end, Param<Double> spacing, Param<Integer> rows, Param<Double> azimuth, Param<Double> downtilt) {
        private static Keys of(String end, String word) {
            return new Keys(
                    end,
                    Param.number(end + "_spacing_wavelengths")
                            .unlessGiven("as spacing_wavelengths says")
                            .range(0, 1e5)
                            .help("The distance between neighbouring " + word + " antennas, in wavelengths."),
                    Param.integer(end + "_rows")
                            .unlessGiven("1")
                            .range(1, 256)
                            .help("Rows of the " + word
                                    + " array: 1 is a horizontal linear array, and more make it planar."),
                    Param.number(end + "_azimuth_deg")
                            .unlessGiven("0, where it faces the other end")
                            .range(-360, 360)
                            .help("How far the " + word
                                    + " array is turned anticlockwise, seen from above, in degrees."),
                    Param.number(end + "_downtilt_deg")
                            .unlessGiven("0")
                            .range(-90, 90)
                            .help("How far the " + word + " array's broadside points below the horizon, in degrees."));
        }

        /** Unturned, its broadside points along the x axis if {@code facing} is 1, and against it if that is −1. */
        AntennaArray array(int antennas, int facing, Settings settings) {
            double step =
                    settings.find(spacing).or(() -> settings.find(SPACING)).orElse(0.5);
            Complex turn = Complex.polar(
                    step * facing, Math.toRadians(settings.find(azimuth).orElse(0.0)));
            Complex tilt =
                    Complex.polar(1, Math.toRadians(settings.find(downtilt).orElse(0.0)));
            int rowCount = settings.find(rows).orElse(1);
            return new AntennaArray(
                    rowCount,
                    antennas / rowCount,
                    new Vector(-turn.im(), turn.re(), 0),
                    new Vector(turn.re() * tilt.im(), turn.im() * tilt.im(), step * tilt.re()));
        }

        private Support check(int antennas, Settings settings) {
            int rowCount = settings.find(rows).orElse(1);
            return antennas % rowCount == 0
                    ? Support.yes()
                    : Support.no(
                                    "cannot arrange " + Quantities.count(antennas, "antenna") + " in " + rowCount
                                            + " equal rows",
                                    "Set " + rows.name() + " to a divisor of " + end + ".")
                            .about(rows.name());
        }
    }

    static Support check(Antennas antennas, Settings settings) {
        return TX.check(antennas.tx(), settings).and(RX.check(antennas.rx(), settings));
    }

    static double wavelengthMetres(Settings settings) {
        return LIGHT_M_PER_S / settings.find(CARRIER_HZ).orElse(3.5e9);
    }

    int size() {
        return rows * columns;
    }

    /** From the centre of the array. */
    Vector position(int antenna) {
        int row = antenna / columns;
        return new Vector(0, 0, 0)
                .plus(antenna % columns - (columns - 1) / 2.0, across)
                .plus(row - (rows - 1) / 2.0, up);
    }
}
