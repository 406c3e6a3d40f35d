package org.smradio.host.phy.arrays;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.DenseView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Rows;

/** A link's observation as the two arrays of y = H·x + n. {@link BlockFirst} copies their rows. */
public final class ObservationArrays {
    public static final String PER_USE = "per-use";
    public static final String CIRCULANT = "circulant";
    public static final String BANDED = "banded";
    public static final String DENSE = "dense";

    private final Link link;
    private final String view;
    private final Optional<DenseForm> dense;

    /** Whether the whole block is given as one use of a large channel. */
    private final boolean merged;

    /** What moves from x into H, for each rotation of the constellation. Empty if nothing does. */
    private final List<Complex> factors = new ArrayList<>();

    private final ComplexBatch scaled;
    private ComplexBatch channel;
    private ComplexBatch received;

    /**
     * For an observation of the link or of its waveform.
     *
     * @param view one of its {@link #views}, or {@link #PER_USE}: where the uses are not independent, the block is then one
     *     use with the dense matrix, whose vector has the energy 1 like any other
     * @param oneAlphabet whether the rotation of π/2-BPSK is to be part of the channel, in the views where it can be
     */
    public ObservationArrays(Link link, Observation shown, String view, boolean oneAlphabet) {
        this.link = link;
        this.view = view;
        merged = view.equals(PER_USE) && !views(shown).contains(PER_USE);
        dense = merged || view.equals(DENSE)
                ? Optional.of(new DenseForm(
                        new Link(link.antennas(), link.alphabet(), link.uses(), link.rank(), link.delays(), shown)))
                : Optional.empty();
        load(shown);
        ComplexTable points = link.alphabet().constellation().points();
        if (merged || (oneAlphabet && points.rows() > 1 && (view.equals(PER_USE) || view.equals(DENSE)))) {
            Complex first = points.get(0, 0);
            factors.add(new Complex(gain(), 0));
            for (int turn = 1; turn < points.rows(); turn++) {
                factors.add(points.get(turn, 0).times(first.conjugate()).times(gain() / first.power()));
            }
        }
        scaled = factors.isEmpty() || dense.isPresent() ? channel : channel.newLike();
    }

    /** The forms in which an observation can be given, the most compact first. Empty if it is not linear. */
    public static List<String> views(Observation observation) {
        if (observation instanceof CellView) {
            return List.of(observation instanceof CirculantView ? CIRCULANT : PER_USE, DENSE);
        }
        if (observation instanceof BandedView) {
            return List.of(BANDED, DENSE);
        }
        return observation instanceof DenseView ? List.of(DENSE) : List.of();
    }

    /** Makes {@link #channel} and {@link #received} those of the present batch. They may be the observation's own buffers. */
    public void load(Observation observation) {
        if (dense.isPresent()) {
            dense.get().load(observation);
            channel = dense.get().channel();
            received = dense.get().received();
        } else if (observation instanceof CellView cells) {
            channel = cells.channel();
            received = cells.received();
        } else if (observation instanceof BandedView banded) {
            channel = banded.channel();
            received = banded.received();
        }
        if (!factors.isEmpty()) {
            applyFactors();
        }
    }

    private void applyFactors() {
        Alphabet alphabet = link.alphabet();
        for (int matrix = 0; matrix < channel.count(); matrix++) {
            for (int column = 0; column < channel.columns(); column++) {
                // A matrix is one use, or the dense one of all uses.
                Complex factor = factors.get(alphabet.constellation().turn(matrix + column / alphabet.antennas()));
                for (int row = 0; row < channel.rows(); row++) {
                    int at = channel.offset(matrix, row, column);
                    Rows.scale(channel, at, (float) factor.re(), (float) factor.im(), scaled, at, LANES);
                }
            }
        }
        channel = scaled;
    }

    private double gain() {
        return merged ? Math.sqrt(link.uses()) : 1;
    }

    /** In a block, as the arrays count them. */
    public int uses() {
        return merged ? 1 : link.uses();
    }

    /** In one of those uses. */
    public int streams() {
        return link.alphabet().streams() * (merged ? link.uses() : 1);
    }

    /** As {@link #shapeOf}, without the rotations that are part of the channel. */
    public List<Integer> vectorsShape() {
        List<Integer> all = shapeOf(link.alphabet());
        return factors.isEmpty() ? all : List.of(1, all.get(1), all.get(2));
    }

    /** The vectors of one stream that go with {@link #channel}, as {@code complex64} in the shape {@link #vectorsShape}. */
    public float[] vectors() {
        float[] all = vectorsOf(link.alphabet());
        float[] vectors = new float[all.length / Math.max(1, factors.size())];
        for (int at = 0; at < vectors.length; at++) {
            vectors[at] = (float) (all[at] / gain());
        }
        return vectors;
    }

    public Link link() {
        return link;
    }

    public String view() {
        return view;
    }

    public ComplexBatch channel() {
        return channel;
    }

    public ComplexBatch received() {
        return received;
    }

    /** Of one block: {@code [use, subcarrier or tap][rx][tx]}, or {@code [row][use·tx + antenna]}. */
    public List<Integer> channelShape() {
        return view.equals(DENSE)
                ? List.of(channel.rows(), channel.columns())
                : List.of(channel.count(), channel.rows(), channel.columns());
    }

    /** Of one block: {@code [use, subcarrier or sample][rx]}, or {@code [row]}. */
    public List<Integer> receivedShape() {
        return view.equals(DENSE) ? List.of(received.rows()) : List.of(received.count(), received.rows());
    }

    /** {@code [rotation][label][antenna of the stream]}. */
    public static List<Integer> shapeOf(Alphabet alphabet) {
        return List.of(alphabet.constellation().points().rows(), 1 << alphabet.bitsPerStream(), alphabet.width());
    }

    /** The vectors of one stream, as {@code complex64} in the shape {@link #shapeOf}. */
    public static float[] vectorsOf(Alphabet alphabet) {
        ComplexTable points = alphabet.constellation().points();
        int size = points.columns();
        int labels = 1 << alphabet.bitsPerStream();
        float[] vectors = new float[Math.toIntExact(2L * points.rows() * labels * alphabet.width())];
        for (int rotation = 0, at = 0; rotation < points.rows(); rotation++) {
            for (int label = 0; label < labels; label++) {
                for (int antenna = 0; antenna < alphabet.width(); antenna++) {
                    Complex value =
                            alphabet.spatial().get(label / size, antenna).times(points.get(rotation, label % size));
                    vectors[at++] = (float) value.re();
                    vectors[at++] = (float) value.im();
                }
            }
        }
        return vectors;
    }
}
