package org.smradio.host.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.config.SlotShape;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** A coded frame from {@link TxChain} to {@link RxChain}, over a 2 × 2 channel that the test applies itself. */
class ChainsTest {
    private static final Catalog CATALOG = new ClassPathCatalog();
    private static final double DEVIATION = 0.01;

    /** {@code [rx][tx]}. */
    private static final Complex[][] GAINS = {
        {new Complex(1, 0.2), new Complex(0.3, -0.5)}, {new Complex(-0.4, 0.1), new Complex(0.2, 0.9)}
    };

    private final Random random = new Random(1);

    /** The calls that the receiver got, in order. */
    private final List<String> calls = new ArrayList<>();

    private final LinkConfig config = new LinkConfig(
            1,
            stage(Kind.CODE, "conv", Settings.NONE.with(Param.integer("k"), 100)),
            new Scheme(
                    new Antennas(2, 2),
                    stage(Kind.MODULATION, "qpsk", Settings.NONE),
                    stage(Kind.PRECODER, "sm", Settings.NONE),
                    stage(
                            Kind.WAVEFORM,
                            "ofdm",
                            Settings.NONE
                                    .with(Param.integer("subcarriers"), 12)
                                    .with(Param.integer("fft"), 64)
                                    .with(Param.integer("cp"), 4))),
            stage(Kind.ESTIMATOR, "ls", Settings.NONE),
            List.of(new Stage<>(
                    Kind.RECEIVER,
                    new Installed<>(new LoggedMl(), new ClassPathCatalog.Named("test", "1")),
                    Settings.NONE)),
            1,
            Settings.NONE,
            false,
            false,
            0,
            Optional.empty());

    private final Modulator modulator = config.scheme().build();
    private final Code code = config.buildCode(modulator);
    private final FrameLayout layout = new FramePerLane(code, modulator);
    private final TxChain tx = new TxChain(config, config.scheme().build(), code, layout);
    private final RxChain rx = new RxChain(
            config,
            config.receiver(),
            modulator,
            code,
            layout,
            new RxChain.Pilots(
                    ReceiverContexts.liveTraining(SlotShape.of(config.frame(), modulator.waveform()), modulator), 1),
            Optional.empty(),
            new StageClock());

    private static <P extends Plugin<?, ?>> Stage<P> stage(Kind<P> kind, String name, Settings settings) {
        Installed<P> installed = CATALOG.plugins(kind).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new Stage<>(kind, installed, settings);
    }

    /** The built-in receiver ml, which writes to {@link #calls}. */
    private final class LoggedMl implements ReceiverPlugin {
        @Override
        public Description describe() {
            return Description.of("logged", "The test's own.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(PerUseView.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            Receiver ml = CATALOG.plugins(Kind.RECEIVER).stream()
                    .filter(each -> each.name().equals("ml"))
                    .map(Installed::plugin)
                    .filter(plugin -> plugin.views().stream().anyMatch(view -> view.isInstance(link.observation())))
                    .findFirst()
                    .orElseThrow()
                    .create(link, settings);
            return new Receiver() {
                @Override
                public void detect(Observation observation, LabelBatch decided) {
                    calls.add("unprepared");
                    ml.detect(observation, decided);
                }

                @Override
                public Receiver prepare(Observation first) {
                    calls.add("prepare");
                    return (observation, decided) -> {
                        calls.add("prepared");
                        ml.detect(observation, decided);
                    };
                }
            };
        }
    }

    /** What {@link #tx} sends, through {@link #GAINS} and with a little noise. */
    private final class FlatChannel implements RxSignal {
        private final int batchesOfEstimate;
        private ComplexBatch sent;

        FlatChannel(int batchesOfEstimate) {
            this.batchesOfEstimate = batchesOfEstimate;
        }

        @Override
        public int advance(int batch) {
            tx.map(batch);
            tx.precode();
            sent = tx.modulate();
            return batch % batchesOfEstimate == 0 ? batchesOfEstimate : 0;
        }

        @Override
        public double readPilots(PilotGrid grid, float[] trueVariances) {
            ComplexBatch measured = grid.batch(0);
            calls.add("pilots");
            for (int at = 0; at < measured.re().length; at++) {
                int pair = at % measured.stride() / LANES;
                setNoisy(measured, at, GAINS[pair / 2][pair % 2]);
            }
            Arrays.fill(trueVariances, (float) (2 * DEVIATION * DEVIATION));
            return 1;
        }

        @Override
        public ComplexBatch received() {
            ComplexBatch received = sent.newLike();
            for (int at = 0; at < received.re().length; at++) {
                Complex sum = Complex.ZERO;
                for (int antenna = 0; antenna < 2; antenna++) {
                    int from = sent.offset(at / sent.stride(), antenna) + at % LANES;
                    sum = sum.plus(GAINS[at / LANES % 2][antenna].times(new Complex(sent.re()[from], sent.im()[from])));
                }
                setNoisy(received, at, sum);
            }
            return received;
        }

        private void setNoisy(ComplexBatch batch, int at, Complex value) {
            batch.set(
                    at, value.re() + DEVIATION * random.nextGaussian(), value.im() + DEVIATION * random.nextGaussian());
        }
    }

    private BitBatch encodeRandomBits() {
        BitBatch information = new BitBatch(code.informationBits());
        for (int at = 0; at < information.bits().length; at++) {
            information.bits()[at] = (byte) random.nextInt(2);
        }
        tx.encode(0, information);
        return information;
    }

    private void assertAFrameArrives(int batchesOfEstimate) {
        byte[] sent = encodeRandomBits().bits();
        List<byte[]> decoded = new ArrayList<>();
        calls.clear();

        assertThat(rx.receive(
                        new FlatChannel(batchesOfEstimate),
                        (group, information) -> decoded.add(information.bits().clone())))
                .isTrue();
        assertThat(decoded).containsExactly(sent);
    }

    /** 212 coded bits fill 6 batches of 12 subcarriers with 3 bits each. */
    @Test
    void theReceiverPreparesOnceForEachFrameWhoseBatchesShareAChannel() {
        for (int frame = 0; frame < 2; frame++) {
            assertAFrameArrives(6);

            assertThat(calls)
                    .containsExactly(
                            "pilots",
                            "prepare",
                            "prepared",
                            "prepared",
                            "prepared",
                            "prepared",
                            "prepared",
                            "prepared");
        }
    }

    @Test
    void itPreparesAgainAfterNewPilots() {
        assertAFrameArrives(3);

        assertThat(calls)
                .containsExactly(
                        "pilots",
                        "prepare",
                        "prepared",
                        "prepared",
                        "prepared",
                        "pilots",
                        "prepare",
                        "prepared",
                        "prepared",
                        "prepared");
    }

    @Test
    void aChannelOfOneBatchIsNotPreparedForNorGivenAnEarlierPreparation() {
        assertAFrameArrives(6);
        assertAFrameArrives(1);

        assertThat(calls).hasSize(12).containsOnly("pilots", "unprepared");
    }

    @Test
    void aListenerMayStopAFrameBeforeItIsDecoded() {
        encodeRandomBits();

        boolean whole = rx.receive(new FlatChannel(6), new RxChain.Listener() {
            @Override
            public boolean detected(int batch, LlrBatch llrs) {
                return batch < 1;
            }

            @Override
            public void decoded(int group, BitBatch information) {
                calls.add("decoded");
            }
        });

        assertThat(whole).isFalse();
        assertThat(calls).containsExactly("pilots", "prepare", "prepared", "prepared");
    }
}
