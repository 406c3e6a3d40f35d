package org.smradio.host.phy.arrays;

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

/** A link's observation as the two arrays of y = H·x + n. {@link BlockFirst} copies their rows. */
public final class ObservationArrays {
    public static final String PER_USE = "per-use";
    public static final String CIRCULANT = "circulant";
    public static final String BANDED = "banded";
    public static final String DENSE = "dense";

    private final Link link;
    private final String view;
    private final Optional<DenseForm> dense;
    private ComplexBatch channel;
    private ComplexBatch received;

    /** For one of the {@link #views} of the link's observation. */
    public ObservationArrays(Link link, String view) {
        if (!views(link.observation()).contains(view)) {
            throw new IllegalArgumentException(
                    "A link with " + link.observation().structure() + " has no view " + view);
        }
        this.link = link;
        this.view = view;
        dense = view.equals(DENSE) ? Optional.of(new DenseForm(link)) : Optional.empty();
        load(link.observation());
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

    /** Makes {@link #channel} and {@link #received} those of the present batch. Only the dense form is a copy. */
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
        return dense.isPresent()
                ? List.of(channel.rows(), channel.columns())
                : List.of(channel.count(), channel.rows(), channel.columns());
    }

    /** Of one block: {@code [use, subcarrier or sample][rx]}, or {@code [row]}. */
    public List<Integer> receivedShape() {
        return dense.isPresent() ? List.of(received.rows()) : List.of(received.count(), received.rows());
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
