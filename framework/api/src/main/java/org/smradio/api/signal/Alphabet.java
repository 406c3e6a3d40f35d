package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.BadInputException;

/**
 * The set of vectors that one channel use can carry, kept factored as streams × spatial vectors × constellation points.
 * Each stream sends one spatial vector times one point on its own {@link #width} neighbouring antennas. A label is the
 * index of the spatial vector, followed by the point's bits. Immutable.
 *
 * <p>An alphabet may also cover {@linkplain #overGroup a group of uses}. Receivers see a group as one use of a larger
 * channel, so "use" then means the group in every method here, and "antenna" means one antenna in one of its uses.
 */
public final class Alphabet {
    /** The most bits that one stream may carry in one use. */
    public static final int MAX_BITS_PER_STREAM = 18;

    /** A list of this many entries stays in the second-level cache. */
    private static final int MAX_LISTED = 1 << 14;

    private final int streams;
    private final ComplexTable spatial;
    private final Constellation constellation;
    private final int group;
    private final int spatialMask;

    /**
     * Every vector multiplied out, {@code [turn·width + antenna][label]}, with the real part in the lower half; empty
     * if they are too many.
     */
    private final long[][] listed;

    /**
     * Scales the spatial vectors, so that the energy of a use averages 1 over all antennas.
     *
     * @param spatialVectors {@code [vector][antenna of the stream]}; their number is a power of two
     */
    public Alphabet(int streams, ComplexTable spatialVectors, Constellation constellation) {
        int count = spatialVectors.rows();
        double energy =
                IntStream.range(0, count).mapToDouble(spatialVectors::energy).sum() / count;
        if (streams < 1 || Integer.bitCount(count) != 1 || !(energy > 0 && Double.isFinite(energy))) {
            throw new IllegalArgumentException("An alphabet needs a stream and a power of two of finite vectors");
        }
        double scale = 1 / Math.sqrt(energy * streams);
        this.streams = streams;
        this.spatial = new ComplexTable(
                count,
                spatialVectors.columns(),
                (vector, antenna) -> spatialVectors.get(vector, antenna).times(scale));
        this.constellation = constellation;
        group = 1;
        spatialMask = (count - 1) << constellation.bits();
        if (bitsPerStream() > MAX_BITS_PER_STREAM) {
            throw new BadInputException(
                    "A stream would carry %d bits in each use, and the limit is %d."
                            .formatted(bitsPerStream(), MAX_BITS_PER_STREAM),
                    "Use fewer spatial bits or a smaller modulation.");
        }
        int lists = constellation.points().rows() * width();
        listed = IntStream.range(0, (long) lists << bitsPerStream() <= MAX_LISTED ? lists : 0)
                .mapToObj(list -> list(list / width(), list % width()))
                .toArray(long[][]::new);
    }

    private Alphabet(Alphabet source, int group, int spatialMask) {
        streams = source.streams;
        spatial = source.spatial;
        constellation = source.constellation;
        listed = source.listed;
        this.group = group;
        this.spatialMask = spatialMask;
    }

    /**
     * The same vectors, each as a codeword over this many channel uses, for a
     * {@link org.smradio.api.precoding.GroupPrecoder}. A spatial vector is then {@code [use of the group][antenna of
     * the stream]}, and a channel use carries {@link #bitsPerUse} / {@code uses} bits, which may be a fraction.
     */
    public Alphabet overGroup(int uses) {
        if (uses < 1 || width() % uses != 0) {
            throw new IllegalArgumentException("Vectors of " + width() + " entries cannot cover " + uses + " uses");
        }
        return new Alphabet(this, uses, spatialMask);
    }

    /** The same alphabet with another {@link #spatialMask}, as for a table that lists whole transmit vectors. */
    public Alphabet withSpatialMask(int mask) {
        if (mask >>> bitsPerStream() != 0) {
            throw new IllegalArgumentException("The mask " + mask + " exceeds a label of " + bitsPerStream() + " bits");
        }
        return new Alphabet(this, group, mask);
    }

    /** The channel uses that one label covers; 1 unless {@link #overGroup} made this alphabet. */
    public int group() {
        return group;
    }

    /**
     * The bits of a label that results count as spatial bits. By default they are those that choose the spatial vector.
     * It changes nothing that is sent or detected.
     */
    public int spatialMask() {
        return spatialMask;
    }

    public int streams() {
        return streams;
    }

    /** The number of antennas of one stream. */
    public int width() {
        return spatial.columns();
    }

    public int antennas() {
        return streams * width();
    }

    /** The spatial vectors after scaling, {@code [vector][antenna of the stream]}. */
    public ComplexTable spatial() {
        return spatial;
    }

    public Constellation constellation() {
        return constellation;
    }

    /** The number of bits that choose one stream's spatial vector. */
    public int spatialBits() {
        return Integer.numberOfTrailingZeros(spatial.rows());
    }

    public int bitsPerStream() {
        return spatialBits() + constellation.bits();
    }

    /** The number of bits of all streams, in one use or one {@link #group}. */
    public int bitsPerUse() {
        return streams * bitsPerStream();
    }

    /**
     * Writes the vector of every label.
     *
     * @param vectors output, {@code [use][antenna]}
     */
    public void map(LabelBatch labels, ComplexBatch vectors) {
        for (int use = 0; use < labels.uses(); use++) {
            map(labels, use, vectors);
        }
    }

    /** Writes the vector of one use. */
    public void map(LabelBatch labels, int use, ComplexBatch vectors) {
        int turn = constellation.turn(use);
        for (int stream = 0; stream < streams; stream++) {
            map(turn, labels.labels(), labels.offset(use, stream), vectors, vectors.offset(use, stream * width()));
        }
    }

    private void map(int turn, int[] labels, int from, ComplexBatch vectors, int to) {
        float[] re = vectors.re();
        float[] im = vectors.im();
        for (int antenna = 0; antenna < width(); antenna++) {
            int at = to + antenna * LANES;
            if (listed.length > 0) {
                long[] entries = listed[turn * width() + antenna];
                // Written out, since the compiler does not unroll a loop over the lanes, and it would take twice as
                // long.
                lookUpFour(entries, labels, from, re, im, at);
                lookUpFour(entries, labels, from + 4, re, im, at + 4);
                lookUpFour(entries, labels, from + 8, re, im, at + 8);
                lookUpFour(entries, labels, from + 12, re, im, at + 12);
            } else {
                for (int lane = 0; lane < LANES; lane++) {
                    entry(turn, labels[from + lane], antenna, re, at + lane, im, at + lane);
                }
            }
        }
    }

    private static void lookUpFour(long[] entries, int[] labels, int from, float[] re, float[] im, int at) {
        unpack(entries[labels[from]], re, im, at);
        unpack(entries[labels[from + 1]], re, im, at + 1);
        unpack(entries[labels[from + 2]], re, im, at + 2);
        unpack(entries[labels[from + 3]], re, im, at + 3);
    }

    private static void unpack(long entry, float[] re, float[] im, int at) {
        re[at] = Float.intBitsToFloat((int) entry);
        im[at] = Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
    }

    private long[] list(int turn, int antenna) {
        long[] entries = new long[1 << bitsPerStream()];
        float[] parts = new float[2];
        for (int label = 0; label < entries.length; label++) {
            entry(turn, label, antenna, parts, 0, parts, 1);
            entries[label] = (long) Float.floatToRawIntBits(parts[1]) << Integer.SIZE
                    | Integer.toUnsignedLong(Float.floatToRawIntBits(parts[0]));
        }
        return entries;
    }

    private void entry(int turn, int label, int antenna, float[] re, int reAt, float[] im, int imAt) {
        ComplexTable points = constellation.points();
        int vector = label >>> constellation.bits();
        int point = label - (vector << constellation.bits());
        float weightRe = spatial.re(vector, antenna);
        float weightIm = spatial.im(vector, antenna);
        re[reAt] = weightRe * points.re(turn, point) - weightIm * points.im(turn, point);
        im[imAt] = weightRe * points.im(turn, point) + weightIm * points.re(turn, point);
    }
}
