package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.fixtures.Garbage;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

class DecoderTest {

    private final Bench bench = Bench.of("lpsm; frame.symbols=16").run(1);
    private final byte[] payload = new byte[bench.writer.capacity()];

    private record OneReceiver(Receiver receiver) implements ReceiverPlugin {
        @Override
        public Description describe() {
            return Description.of("odd", "A faulty receiver.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(Observation.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return receiver;
        }
    }

    private record OneEstimator(Estimator estimator) implements EstimatorPlugin {
        @Override
        public Description describe() {
            return Description.of("odd", "A faulty estimator.");
        }

        @Override
        public Estimator create(EstimatorContext context, Settings settings) {
            return estimator;
        }
    }

    private record Constant(float llr) implements SoftReceiver {
        @Override
        public void detect(Observation observation, LabelBatch decided) {}

        @Override
        public void weigh(Observation observation, LlrBatch llrs) {
            Arrays.fill(llrs.values(), llr);
        }
    }

    @Test
    void aFaultyReceiverIsNamedAndLeavesTheFrameForAnother() {
        assertThatThrownBy(() -> decode((observation, decided) -> decided.labels()[5] = -1))
                .hasMessage("the receiver odd gave the label -1, but the alphabet has only 0 to 7");
        assertThatThrownBy(() -> decode(new Constant(Float.NaN)))
                .hasMessage("the receiver odd gave an LLR that is NaN");
        assertThat(decode(new Constant(Float.POSITIVE_INFINITY))).isFalse();
        assertThat(decode(new Constant(0))).isFalse();
        assertThat(bench.decoder.decode(bench.frame, payload)).isTrue();
    }

    @Test
    void aFaultyEstimatorIsNamed() {
        assertThatThrownBy(() -> decodeWith((measured, gains, variances) -> {}))
                .hasMessageContaining("the estimator odd gave the noise variance 0.0");
        assertThatThrownBy(() -> decodeWith((measured, gains, variances) -> {
                    Arrays.fill(variances, 1);
                    gains.im()[0] = Float.NaN;
                }))
                .hasMessageContaining("gave a gain that is NaN");
    }

    @Test
    void theWholeModemAllocatesNothingOnceWarm() {
        Samples sent = bench.write(0);
        Samples heard = bench.record(List.of(sent));
        FrameSynchroniser synchroniser = bench.modem.newSynchroniser();
        AtomicInteger good = new AtomicInteger();
        Garbage.Work eightFrames = () -> {
            good.set(0);
            for (int i = 0; i < 8; i++) {
                bench.writer.write(Content.FILE, i, payload, payload.length >> i, sent);
                synchroniser.push(heard);
                while (synchroniser.next(bench.frame)) {
                    good.addAndGet(bench.decoder.decode(bench.frame, payload) ? 1 : 0);
                }
            }
        };
        assertThat(Garbage.onceWarm(() -> Garbage.of(eightFrames))).isZero();
        assertThat(good).hasValueGreaterThanOrEqualTo(7);
    }

    private boolean decode(Receiver receiver) {
        Stage<ReceiverPlugin> stage = stage(Kind.RECEIVER, new OneReceiver(receiver));
        return bench.modem.newDecoder(bench.plan, stage).decode(bench.frame, payload);
    }

    private boolean decodeWith(Estimator estimator) {
        return bench.modem
                .newDecoder(withEstimator(bench.plan, estimator), bench.plan.receiver())
                .decode(bench.frame, payload);
    }

    private LinkConfig withEstimator(LinkConfig plan, Estimator estimator) {
        Stage<EstimatorPlugin> stage = stage(Kind.ESTIMATOR, new OneEstimator(estimator));
        return new LinkConfig(
                plan.seed(),
                plan.code(),
                plan.scheme(),
                stage,
                plan.receivers(),
                plan.turbo(),
                plan.frame(),
                false,
                false,
                plan.sampleRate(),
                plan.air());
    }

    private <P extends Plugin<?, ?>> Stage<P> stage(Kind<P> kind, P plugin) {
        return new Stage<>(
                kind, new Installed<>(plugin, bench.plan.estimator().installed().origin()), Settings.NONE);
    }

    /** It takes each subcarrier from the tone of the same frequency, as a first estimator of a user's would. */
    @Test
    void anEstimatorForOneSetOfPilotsFollowsDopplerWithoutInterpolatingItself() {
        Bench moving =
                Bench.of("lpsm; channel={type: etu, doppler_hz: 300}; modulation=16qam; snr_db=28; frame.symbols=24");
        Estimator copying = (measured, gains, variances) -> {
            gains.copyFrom(measured);
            Arrays.fill(variances, 1e-9f);
        };
        LinkConfig link = withEstimator(moving.plan, copying);
        FrameDecoder decoder = moving.modem.newDecoder(link, link.receiver());
        List<Boolean> good = new ArrayList<>();
        moving.onFrame = frame -> good.add(decoder.decode(frame, new byte[frame.length()]));
        moving.run(3);
        assertThat(good).containsExactly(true, true, true);
    }
}
