package org.smradio.host.python;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntConsumer;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.bulk.BulkEstimator;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Training;

/**
 * The estimator of {@code @smradio.estimator}.
 *
 * @param pilotsPerAntenna that a simulation sends
 */
public record PythonEstimator(PythonFunction<PythonEstimator.Buffers> function, int pilotsPerAntenna)
        implements EstimatorPlugin {
    @Override
    public Description describe() {
        return function.description();
    }

    @Override
    public int pilots(Settings settings) {
        return pilotsPerAntenna;
    }

    @Override
    public Estimator create(EstimatorContext context, Settings settings) {
        return new Buffers(context, function);
    }

    /** One thread's estimator. */
    public static final class Buffers implements BulkEstimator {
        private final EstimatorContext context;
        private final int capacity;
        private final BlockArray pilots;
        private final BlockArray noise;
        private final BlockArray channel;
        private final BlockArray errors;
        private final IntConsumer call;

        private Buffers(EstimatorContext context, PythonFunction<Buffers> function) {
            this.context = context;
            int rx = context.antennas().rx();
            long matrixFloats = 2L * rx * context.antennas().tx();
            Training training = context.training();
            long pilotFloats =
                    matrixFloats * training.looks() * training.tonesHz().size();
            long channelFloats = matrixFloats * context.probes().size();
            capacity = function.capacity(
                    context.numerology().uses(), (pilotFloats + channelFloats + 2L * rx) * Float.BYTES);
            pilots = new BlockArray(capacity, pilotFloats);
            noise = new BlockArray(capacity, rx);
            channel = new BlockArray(capacity, channelFloats);
            errors = new BlockArray(capacity, rx);
            call = function.bind(this);
        }

        public EstimatorContext context() {
            return context;
        }

        /** The pilots, the noise variances, which are also an output, and then the estimate and its error variances. */
        public List<ByteBuffer> buffers() {
            return List.of(pilots.buffer, noise.buffer, channel.buffer, errors.buffer);
        }

        @Override
        public boolean needsNoiseVariance() {
            return true;
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public void load(int slot, ComplexBatch measured, float[] noiseVariances) {
            pilots.put(slot, measured);
            noise.put(slot, noiseVariances);
        }

        @Override
        public void compute(int slots) {
            call.accept(slots);
        }

        @Override
        public void read(int slot, ComplexBatch gains, float[] noiseVariances, float[] errorVariances) {
            channel.get(slot, gains);
            noise.get(slot, noiseVariances);
            errors.get(slot, errorVariances);
        }
    }
}
