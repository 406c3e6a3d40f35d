package org.smradio.host.simulation.dump;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.DenseView;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.TxChain;
import org.smradio.host.phy.arrays.BlockFirst;
import org.smradio.host.phy.arrays.ObservationArrays;
import org.smradio.host.phy.channel.BatchChannel;
import org.smradio.host.simulation.dump.DumpArray.Dtype;
import org.smradio.host.simulation.dump.DumpArray.Lane;

/** One batch of a link as training data: the detector's input, what was sent, and in a simulation the true channel. */
public final class TrainingArrays {
    static final String TRUE_CHANNEL = "true_h";

    private final TxChain tx;
    private final RxChain rx;
    private final Optional<BatchChannel> air;
    private final Observation observation;
    private final ObservationArrays layout;
    private final float[] alphabet;

    /** False for a precoder whose matrix depends on the data. Such a link is given in its waveform's view. */
    private final boolean linear;

    // Copies, since finding the true channel overwrites the link's own buffers.
    private final ComplexBatch received;
    private final ComplexBatch channel;
    private final ComplexBatch trueChannel;
    private final float[] noiseVariance = new float[LANES];

    private final List<DumpArray> arrays = new ArrayList<>();
    private final Queue<Lane> waiting = new ArrayDeque<>();
    private float snrDb;

    /**
     * For the buffers of these chains.
     *
     * @param air empty for a recording, which has no true channel
     * @param point the number that its blocks are marked with
     * @throws BadInputException if the link has no such view
     */
    public TrainingArrays(TxChain tx, RxChain rx, Optional<BatchChannel> air, Optional<String> view, int point) {
        this.tx = tx;
        this.rx = rx;
        this.air = air;
        Link link = rx.link();
        linear = link.observation() instanceof DenseView;
        observation = shown(link.observation());
        layout = new ObservationArrays(link, observation, chooseView(observation, view), linear);
        alphabet = layout.vectors();
        received = layout.received().newLike();
        channel = layout.channel().newLike();
        trueChannel = channel.newLike();

        addComplex("y", layout.receivedShape(), received);
        addComplex("h", layout.channelShape(), channel);
        add("noise_variance", Dtype.REAL, (lane, out) -> BlockFirst.put(noiseVariance, lane.index(), out));
        if (air.isPresent()) {
            addComplex(TRUE_CHANNEL, layout.channelShape(), trueChannel);
        }
        int width = link.alphabet().bitsPerStream();
        if (linear) {
            List<Integer> shape =
                    List.of(layout.uses(), layout.streams() * link.alphabet().width());
            arrays.add(new DumpArray("x", Dtype.COMPLEX, shape, this::putVectors));
        } else {
            addComplex("x", List.of(link.uses(), link.antennas().tx()), tx.vectors());
        }
        // Signed, so that 1 − 2·bits does not wrap around.
        List<Integer> bits = List.of(layout.uses(), layout.streams() * width);
        arrays.add(new DumpArray("sent_bits", Dtype.SIGNED_BIT, bits, DumpArray.bitsOf(tx.labels(), width)));
        add("snr_db", Dtype.REAL, (lane, out) -> out.putFloat(snrDb));
        add("point", Dtype.INT, (lane, out) -> out.putInt(point));
        add("frame", Dtype.LONG, (lane, out) -> out.putLong(lane.frame()));
    }

    private Observation shown(Observation ofLink) {
        return linear ? ofLink : rx.modulator().waveform().observation();
    }

    private String chooseView(Observation shown, Optional<String> wanted) {
        List<String> views = ObservationArrays.views(shown);
        if (views.isEmpty()) {
            throw new BadInputException(
                    "This link has %s, which cannot be written as y = H·x + n.".formatted(shown.structure()),
                    "Use another waveform, or let its observation implement DenseView.");
        }
        // The dense form has a column for each entry of the alphabet's vectors.
        List<String> usable = linear
                ? Stream.concat(views.stream(), Stream.of(ObservationArrays.PER_USE))
                        .distinct()
                        .toList()
                : views.subList(0, 1);
        if (wanted.isPresent() && !usable.contains(wanted.get())) {
            throw new BadInputException(
                    "This link has no view %s.".formatted(Words.quote(wanted.get())),
                    "Leave the view out, or use " + String.join(" or ", usable) + ".");
        }
        return wanted.orElse(usable.get(0));
    }

    private void add(String name, Dtype type, DumpArray.Row row) {
        arrays.add(new DumpArray(name, type, List.of(), row));
    }

    private void addComplex(String name, List<Integer> shape, ComplexBatch batch) {
        arrays.add(new DumpArray(name, Dtype.COMPLEX, shape, (lane, out) -> BlockFirst.put(batch, lane.index(), out)));
    }

    private void putVectors(Lane lane, ByteBuffer out) {
        Alphabet sent = layout.link().alphabet();
        int[] labels = tx.labels().labels();
        int floats = 2 * sent.width();
        int rotations = layout.vectorsShape().get(0);
        for (int slot = 0; slot < labels.length / LANES; slot++) {
            int turn = slot / sent.streams() % rotations;
            int from = ((turn << sent.bitsPerStream()) + labels[slot * LANES + lane.index()]) * floats;
            for (int at = from; at < from + floats; at++) {
                out.putFloat(alphabet[at]);
            }
        }
    }

    /** Takes the batch that the chains hold. Its blocks are in these lanes, and each lane's frame has the given number. */
    public void load(int[] lanes, IntToLongFunction frames, double atSnrDb) {
        snrDb = (float) atSnrDb;
        copyChannel(observation, channel);
        received.copyFrom(layout.received());
        System.arraycopy(observation.noiseVariance(), 0, noiseVariance, 0, LANES);
        air.ifPresent(
                truth -> rx.observeChannel(truth, truth.response(), seen -> copyChannel(shown(seen), trueChannel)));
        for (int lane : lanes) {
            waiting.add(new Lane(lane, frames.applyAsLong(lane)));
        }
    }

    private void copyChannel(Observation seen, ComplexBatch to) {
        layout.load(seen);
        to.copyFrom(layout.channel());
    }

    /** Whether a block of the last batch has not yet been taken. */
    public boolean hasBlock() {
        return !waiting.isEmpty();
    }

    /** Appends the next block to a buffer for each of the {@link #arrays}. */
    void take(List<ByteBuffer> out) {
        Lane lane = waiting.remove();
        for (int i = 0; i < arrays.size(); i++) {
            arrays.get(i).row().put(lane, out.get(i));
        }
    }

    List<DumpArray> arrays() {
        return arrays;
    }

    ObservationArrays layout() {
        return layout;
    }
}
