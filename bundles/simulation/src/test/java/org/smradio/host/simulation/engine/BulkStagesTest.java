package org.smradio.host.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.bulk.BulkEstimator;
import org.smradio.api.bulk.BulkReceiver;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.fixtures.Links;

/** The same arithmetic must give the same counts, whether it is called batch by batch or for many batches at once. */
class BulkStagesTest {
    private static final String LINK = """
            {seed: 3, snr_db: 3, tx: 2, rx: 2, modulation: qpsk, precoder: vblast, receiver: own,
             waveform: {type: ofdm, subcarriers: 12}, channel: eva, stop: {blocks: 150}}
            """;

    /** The slots of each call. */
    private final List<Integer> detectorCalls = new CopyOnWriteArrayList<>();

    private final List<Integer> estimatorCalls = new CopyOnWriteArrayList<>();
    private boolean givesNan;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform=flat;channel=rayleigh;stop={block_errors: 200}",
                "estimator=own",
                "code=conv;estimator=own;receiver=mmse",
                "code=conv;estimator=own;turbo=3;channel={type: eva, doppler_hz: 100};stop={blocks: 40}",
                "code=conv;estimator=own;turbo=2;waveform=flat;channel=rayleigh;stop={blocks: 40}",
                "code=ldpc;turbo=8;snr_db=2;stop={block_errors: 20}",
                "waveform={type: ofdm, subcarriers: 12, cp: 0}",
                "measure=information;estimator=own",
                "measure=exit"
            })
    void countsDependNeitherOnTheCallsNorOnTheThreads(String keys) {
        Tally expected = simulate(0, 1, keys);
        assertThat(simulate(3, 2, keys)).usingRecursiveComparison().isEqualTo(expected);
        assertThat(simulate(100, 1, keys)).usingRecursiveComparison().isEqualTo(expected);
    }

    @Test
    void callsAreFullWhereAFrameIsOneUse() {
        simulate(256, 1, "waveform=flat;channel=rayleigh;estimator=own;stop={blocks: 8208}");
        assertThat(detectorCalls).containsExactly(256, 256, 1);
        assertThat(estimatorCalls).containsExactly(256, 256, 1);
    }

    @Test
    void aFrameThatIsReceivedAloneTakesOneCallForEachPass() {
        Point point = point(1000, "code=conv;turbo=3;estimator=own;snr_db=-5");
        LinkSimulator link = new LinkSimulator(Links.errors(point), true);
        link.run(0, Links.noiseVariance(point), batch -> true);
        int batches = link.batchesPerFrame();
        assertThat(batches).isGreaterThan(1);
        assertThat(detectorCalls).containsExactly(batches, batches, batches);
        assertThat(estimatorCalls).hasSize(1);
    }

    @Test
    void aNanIsNeverTakenForADecision() {
        givesNan = true;
        assertThatThrownBy(() -> simulate(100, 1, "snr_db=3"))
                .hasMessageContaining("the receiver own gave an LLR that is NaN");
    }

    private Tally simulate(int capacity, int threads, String keys) {
        return Links.simulate(point(capacity, keys), threads);
    }

    /** With the capacity 0, the stages are of the usual kind. */
    private Point point(int capacity, String keys) {
        Catalog catalog = ((ClassPathCatalog) Links.CATALOG)
                .with(new OwnReceiver(capacity))
                .with(new OwnEstimator(capacity));
        return ExperimentReader.parse(LINK, Path.of("link"), List.of(keys.split(";", -1)), catalog)
                .curves()
                .get(0)
                .points()
                .get(0);
    }

    /** Stands for any function of all inputs: a matched filter that its priors and the noise variance change. */
    private static void detect(Observation observation, Optional<LlrBatch> priors, float[] llrs) {
        CellView view = (CellView) observation;
        ComplexBatch h = view.channel();
        ComplexBatch y = view.received();
        Arrays.fill(llrs, 0);
        for (int entry = 0; entry < h.re().length; entry++) {
            int lane = entry % LANES;
            int row = entry / LANES / h.columns();
            int from = row * LANES + lane;
            int to = 2 * (row / h.rows() * h.columns() + entry / LANES % h.columns()) * LANES + lane;
            float scale = 1 / view.noiseVariance()[lane];
            llrs[to] += scale * (h.re()[entry] * y.re()[from] + h.im()[entry] * y.im()[from]);
            llrs[to + LANES] += scale * (h.re()[entry] * y.im()[from] - h.im()[entry] * y.re()[from]);
        }
        for (int at = 0; priors.isPresent() && at < llrs.length; at++) {
            llrs[at] += 0.1f * priors.get().values()[at];
        }
    }

    private static class OneAtATime implements SisoReceiver {
        final Link link;

        OneAtATime(Link link) {
            this.link = link;
        }

        @Override
        public void detect(Observation observation, LabelBatch decided) {
            LlrBatch llrs = link.newLlrs();
            weigh(observation, llrs);
            llrs.decide(decided);
        }

        @Override
        public void weigh(Observation observation, LlrBatch llrs) {
            BulkStagesTest.detect(observation, Optional.empty(), llrs.values());
        }

        @Override
        public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
            BulkStagesTest.detect(observation, Optional.of(priors), extrinsic.values());
        }
    }

    private final class ManyAtOnce extends OneAtATime implements BulkReceiver {
        private final float[][] loaded;
        private final List<float[]> computed = new ArrayList<>();

        ManyAtOnce(Link link, int capacity) {
            super(link);
            loaded = new float[capacity][];
        }

        @Override
        public int capacity() {
            return loaded.length;
        }

        @Override
        public void load(int slot, Observation observation, Optional<LlrBatch> priors) {
            loaded[slot] = link.newLlrs().values();
            BulkStagesTest.detect(observation, priors, loaded[slot]);
            loaded[slot][1] += givesNan ? Float.NaN : 0;
        }

        @Override
        public void compute(int slots) {
            detectorCalls.add(slots);
            computed.clear();
            computed.addAll(Arrays.asList(loaded).subList(0, slots));
        }

        @Override
        public void read(int slot, LlrBatch llrs) {
            System.arraycopy(computed.get(slot), 0, llrs.values(), 0, llrs.values().length);
        }
    }

    private final class OwnReceiver implements ReceiverPlugin {
        private final int capacity;

        OwnReceiver(int capacity) {
            this.capacity = capacity;
        }

        @Override
        public Description describe() {
            return Description.of("own", "A matched filter.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(PerUseView.class);
        }

        @Override
        public boolean takesPriors() {
            return true;
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return capacity == 0 ? new OneAtATime(link) : new ManyAtOnce(link, capacity);
        }
    }

    /** Takes the pilots as they are. */
    private static class Raw implements Estimator {
        @Override
        public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
            gains.copyFrom(measured);
        }

        @Override
        public void readErrorVariances(float[] errorVariances) {
            Arrays.fill(errorVariances, 0.25f);
        }

        @Override
        public boolean needsNoiseVariance() {
            return true;
        }
    }

    private final class ManyRaw extends Raw implements BulkEstimator {
        private final ComplexBatch[] pilots;
        private final float[][] noise;

        ManyRaw(int capacity) {
            pilots = new ComplexBatch[capacity];
            noise = new float[capacity][];
        }

        @Override
        public int capacity() {
            return pilots.length;
        }

        @Override
        public void load(int slot, ComplexBatch measured, float[] noiseVariances) {
            pilots[slot] = measured.newLike();
            pilots[slot].copyFrom(measured);
            noise[slot] = noiseVariances.clone();
        }

        @Override
        public void compute(int slots) {
            estimatorCalls.add(slots);
        }

        @Override
        public void read(int slot, ComplexBatch gains, float[] noiseVariances, float[] errorVariances) {
            gains.copyFrom(pilots[slot]);
            System.arraycopy(noise[slot], 0, noiseVariances, 0, noiseVariances.length);
            readErrorVariances(errorVariances);
        }
    }

    private final class OwnEstimator implements EstimatorPlugin {
        private final int capacity;

        OwnEstimator(int capacity) {
            this.capacity = capacity;
        }

        @Override
        public Description describe() {
            return Description.of("own", "Least squares.");
        }

        @Override
        public Estimator create(EstimatorContext context, Settings settings) {
            return capacity == 0 ? new Raw() : new ManyRaw(capacity);
        }
    }
}
