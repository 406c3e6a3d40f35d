package org.smradio.host.python;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.bulk.BulkReceiver;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.DenseView;
import org.smradio.api.view.Observation;
import org.smradio.host.phy.arrays.ObservationArrays;

/**
 * The receiver of {@code @smradio.detector}.
 *
 * @param accepted the {@link ObservationArrays#views} that the function is written for, the preferred one first
 */
public record PythonDetector(PythonFunction<PythonDetector.Buffers> function, List<String> accepted)
        implements ReceiverPlugin {
    @Override
    public Description describe() {
        return function.description();
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(DenseView.class);
    }

    /** A function that ignores its priors still gives extrinsic LLRs. */
    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public Support supports(Link link, Settings settings) {
        List<String> views = ObservationArrays.views(link.observation());
        if (ownView(link).isPresent()) {
            return Support.yes();
        }
        String mismatch = "is written for the view %s, but this link has %s"
                .formatted(String.join(" or ", accepted), link.observation().structure());
        String decorator = "@smradio.detector(view=\"%s\")".formatted(views.get(0));
        return accepted.contains(ObservationArrays.PER_USE)
                ? Support.doubtful(
                        mismatch + ", so it gets each block as one use of a large channel, which is slow",
                        "To get the link's own structure, use " + decorator + ".")
                : Support.no(
                        mismatch,
                        "Write the function for the view %s, and say so: %s."
                                .formatted(String.join(" or ", views), decorator));
    }

    private Optional<String> ownView(Link link) {
        return accepted.stream()
                .filter(ObservationArrays.views(link.observation())::contains)
                .findFirst();
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        String view = ownView(link).orElse(ObservationArrays.PER_USE);
        return new Buffers(new ObservationArrays(link, link.observation(), view, true), function);
    }

    /** One thread's receiver. */
    public static final class Buffers implements BulkReceiver {
        private final ObservationArrays arrays;
        private final LlrBatch ofDecisions;
        private final int capacity;
        private final BlockArray received;
        private final BlockArray channel;
        private final BlockArray noiseVariance;
        private final BlockArray priors;
        private final BlockArray llrs;
        private final IntConsumer call;

        private Buffers(ObservationArrays arrays, PythonFunction<Buffers> function) {
            this.arrays = arrays;
            ofDecisions = arrays.link().newLlrs();
            long receivedFloats = 2L * arrays.received().re().length / LANES;
            long channelFloats = 2L * arrays.channel().re().length / LANES;
            long floats = receivedFloats + channelFloats + 1 + 2L * ofDecisions.length();
            capacity = function.capacity(arrays.link().uses(), floats * Float.BYTES);
            received = new BlockArray(capacity, receivedFloats);
            channel = new BlockArray(capacity, channelFloats);
            noiseVariance = new BlockArray(capacity, 1);
            priors = new BlockArray(capacity, ofDecisions.length());
            llrs = new BlockArray(capacity, ofDecisions.length());
            call = function.bind(this);
        }

        public ObservationArrays arrays() {
            return arrays;
        }

        /** y, H, the noise variance and the priors, and then the LLRs, which are the output. */
        public List<ByteBuffer> buffers() {
            return List.of(received.buffer, channel.buffer, noiseVariance.buffer, priors.buffer, llrs.buffer);
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public void load(int slot, Observation observation, Optional<LlrBatch> given) {
            arrays.load(observation);
            received.put(slot, arrays.received());
            channel.put(slot, arrays.channel());
            noiseVariance.put(slot, observation.noiseVariance());
            if (given.isPresent()) {
                priors.put(slot, given.get().values());
            } else {
                priors.zero(slot);
            }
        }

        @Override
        public void compute(int slots) {
            call.accept(slots);
        }

        @Override
        public void read(int slot, LlrBatch out) {
            llrs.get(slot, out.values());
        }

        @Override
        public void detect(Observation observation, LabelBatch decided) {
            weigh(observation, ofDecisions);
            ofDecisions.decide(decided);
        }
    }
}
