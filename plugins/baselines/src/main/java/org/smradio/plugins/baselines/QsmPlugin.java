package org.smradio.plugins.baselines;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/**
 * Quadrature spatial modulation (Mesleh, Ikki and Aggoune, IEEE Trans. Veh. Technol. 64(6), 2015). A label names the
 * antenna of the real part, then that of the imaginary part, and then the point.
 */
@Component
public final class QsmPlugin implements PrecoderPlugin {
    /** A part of a point below this is the rounding of a zero. */
    private static final double ZERO = 1e-6;

    @Override
    public Description describe() {
        return Description.of(
                "qsm",
                "Quadrature SM: the point's real and imaginary parts each choose an antenna with log2(tx) bits.");
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        ComplexTable points = context.constellation().points();
        if (points.rows() > 1
                || IntStream.range(0, points.columns())
                        .anyMatch(i -> Math.abs(points.re(0, i)) < ZERO || Math.abs(points.im(0, i)) < ZERO)) {
            return Support.no(
                            "needs fixed points off both axes, since the antenna that sends a zero cannot be detected",
                            "Use qpsk or a QAM.")
                    .about("modulation");
        }
        int bits =
                2 * Integer.numberOfTrailingZeros(tx) + context.constellation().bits();
        Support size = bits <= ActivationPatterns.MAX_TABLE_BITS
                ? Support.yes()
                : Support.no(
                                "would carry %d bits in each use with tx %d, and the limit is %d"
                                        .formatted(bits, tx, ActivationPatterns.MAX_TABLE_BITS),
                                "Use a lower tx or a smaller modulation.")
                        .about("tx");
        return UnitVectorPrecoders.checkPowerOfTwo(tx, "").and(size);
    }

    /** These vectors are not a pattern times one complex symbol, so the table lists each in full. */
    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        ComplexTable points = context.constellation().points();
        int size = points.columns();
        ComplexTable vectors = new ComplexTable(
                tx * tx * size,
                tx,
                (label, antenna) -> new Complex(
                        antenna == label / size / tx ? points.re(0, label % size) : 0,
                        antenna == label / size % tx ? points.im(0, label % size) : 0));
        Alphabet alphabet =
                new Alphabet(1, vectors, Constellation.of(List.of(Complex.ONE))).withSpatialMask((tx * tx - 1) * size);
        return () -> alphabet;
    }
}
