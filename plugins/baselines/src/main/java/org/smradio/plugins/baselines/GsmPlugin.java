package org.smradio.plugins.baselines;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** Generalised spatial modulation. The patterns are the first 2^⌊log2 C(tx, active)⌋ in lexicographic order. */
@Component
public final class GsmPlugin implements PrecoderPlugin {
    /** What the active antennas send. */
    enum Points {
        SAME,
        OWN
    }

    static final Param<Integer> ACTIVE =
            Param.integer("active", 2).range(1, 64).help("Antennas that send in each use.");
    static final Param<Points> POINTS = Param.choice("points", Points.class)
            .byDefault(Points.SAME)
            .help("Whether the active antennas send the same point, or each its own.");

    /** Receivers keep a correlation for every vector of the table. */
    private static final int MAX_TABLE_BITS = 16;

    @Override
    public Description describe() {
        return Description.of("gsm", "Generalised SM: the spatial bits choose which antennas send.", ACTIVE, POINTS);
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int active = settings.get(ACTIVE);
        if (active > tx) {
            return Support.no(
                            "needs active ≤ tx, but active is " + active + " and tx is " + tx,
                            "Set tx to " + (active + 1) + " or more, or lower active.")
                    .about(ACTIVE.name());
        }
        int pointBits = context.constellation().bits();
        boolean own = settings.get(POINTS) == Points.OWN;
        int bits = patternBits(tx, active) + pointBits * (own ? active : 1);
        int limit = Math.min(Alphabet.MAX_BITS_PER_STREAM, MAX_TABLE_BITS + (own ? 0 : pointBits));
        if (bits > limit) {
            return Support.no(
                            "would carry " + bits + " bits in each use with " + active + " of " + tx
                                    + " antennas active, and the limit is " + limit,
                            "Use fewer active antennas, a lower tx or a smaller modulation.")
                    .about(ACTIVE.name());
        }
        return active == tx
                ? Support.doubtful(
                                "carries no spatial bits, since all " + tx + " antennas are always active",
                                "Set active below tx.")
                        .about(ACTIVE.name())
                : Support.yes();
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int active = settings.get(ACTIVE);
        int[][] patterns = patterns(tx, active);
        Alphabet alphabet = settings.get(POINTS) == Points.OWN
                ? withOwnPoints(patterns, tx, context.constellation())
                : new Alphabet(
                        1,
                        new ComplexTable(
                                patterns.length,
                                tx,
                                (pattern, antenna) -> Arrays.binarySearch(patterns[pattern], antenna) < 0
                                        ? Complex.ZERO
                                        : Complex.ONE),
                        context.constellation());
        return () -> alphabet;
    }

    /** These vectors are not a pattern times one symbol, so the table lists each in full. */
    private static Alphabet withOwnPoints(int[][] patterns, int tx, Constellation constellation) {
        ComplexTable points = constellation.points();
        int active = patterns[0].length;
        int bits = constellation.bits();
        ComplexTable vectors = new ComplexTable(patterns.length << (active * bits), tx, (label, antenna) -> {
            int place = Arrays.binarySearch(patterns[label >> (active * bits)], antenna);
            return place < 0
                    ? Complex.ZERO
                    : points.get(0, (label >> ((active - 1 - place) * bits)) % points.columns());
        });
        int probe = points.get(0, 0).power() > 0 ? 0 : 1;
        Complex reference = points.get(0, probe);
        List<Complex> rotations = IntStream.range(0, points.rows())
                .mapToObj(turn ->
                        points.get(turn, probe).times(reference.conjugate()).times(1 / reference.power()))
                .toList();
        return new Alphabet(1, vectors, Constellation.turning(List.of(Complex.ONE), rotations));
    }

    private static int patternBits(int tx, int active) {
        BigInteger count = BigInteger.ONE;
        for (int i = 0; i < active; i++) {
            count = count.multiply(BigInteger.valueOf(tx - i)).divide(BigInteger.valueOf(i + 1));
        }
        return count.bitLength() - 1;
    }

    /** The active antennas of each pattern, in rising order. */
    private static int[][] patterns(int tx, int active) {
        int[][] patterns = new int[1 << patternBits(tx, active)][];
        patterns[0] = IntStream.range(0, active).toArray();
        for (int i = 1; i < patterns.length; i++) {
            int[] next = patterns[i - 1].clone();
            int moved = active - 1;
            while (next[moved] == tx - active + moved) {
                moved--;
            }
            next[moved]++;
            for (int later = moved + 1; later < active; later++) {
                next[later] = next[later - 1] + 1;
            }
            patterns[i] = next;
        }
        return patterns;
    }
}
