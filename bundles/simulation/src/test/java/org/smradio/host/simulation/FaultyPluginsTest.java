package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.smradio.api.signal.Batches.LANES;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.fixtures.Links;

/** A plugin that gives nonsense or hangs fails the run under its own name, and is never counted as errors. */
class FaultyPluginsTest {
    private static final String LINK = """
            {snr_db: 10, tx: 2, rx: 2, modulation: qpsk, precoder: sm, waveform: {type: ofdm, subcarriers: 12},
             channel: rayleigh, receiver: mmse, stop: {blocks: 2000}}""";

    @TempDir
    Path dir;

    private abstract static class Mine {
        public Description describe() {
            return Description.of("mine", "Faulty.");
        }
    }

    private static final class MyReceiver extends Mine implements ReceiverPlugin {
        private final Function<Link, Receiver> factory;

        MyReceiver(Function<Link, Receiver> factory) {
            this.factory = factory;
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(PerUseView.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return factory.apply(link);
        }
    }

    private static final class MyChannel extends Mine implements ChannelPlugin {
        private final long badDraw;

        MyChannel(long badDraw) {
            this.badDraw = badDraw;
        }

        @Override
        public Channel create(ChannelContext context, Settings settings) {
            return new Channel.Multipath() {
                @Override
                public List<Ray> rays() {
                    return List.of(new Ray(0, 0));
                }

                @Override
                public Coherence coherence() {
                    return Coherence.BLOCK;
                }

                @Override
                public void draw(Draws draws, ComplexBatch gains) {
                    draws.gaussian(gains, 0, 1);
                    for (int lane = 0; lane < LANES; lane++) {
                        gains.re()[lane] = draws.index(lane) == badDraw ? Float.NaN : gains.re()[lane];
                    }
                }
            };
        }
    }

    private static final class MyPrecoder extends Mine implements PrecoderPlugin {
        private final int width;

        MyPrecoder(int width) {
            this.width = width;
        }

        @Override
        public Precoder create(PrecoderContext context, Settings settings) {
            Alphabet alphabet =
                    new Alphabet(1, new ComplexTable(1, width, (row, column) -> Complex.ONE), context.constellation());
            return new Precoder() {
                @Override
                public Alphabet alphabet() {
                    return alphabet;
                }

                @Override
                public void map(LabelBatch labels, ComplexBatch vectors) {
                    vectors.re()[3] = Float.NaN;
                }
            };
        }
    }

    private static final class MyEstimator extends Mine implements EstimatorPlugin {
        @Override
        public Estimator create(EstimatorContext context, Settings settings) {
            return (measured, gains, variances) -> {
                Arrays.fill(variances, 1);
                gains.im()[5] = Float.POSITIVE_INFINITY;
            };
        }
    }

    private static Experiment read(Plugin<?, ?> plugin, String... changes) {
        return ExperimentReader.parse(LINK, Path.of("link"), List.of(changes), new ClassPathCatalog().with(plugin));
    }

    private String failure(double hangSeconds, Plugin<?, ?> plugin, String... changes) {
        RunListener deaf = (RunListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {RunListener.class}, (proxy, method, args) -> null);
        return assertThrows(
                        RunFailedException.class,
                        () -> new Run(
                                        read(plugin, changes),
                                        2,
                                        hangSeconds,
                                        new ClassPathCatalog.Named("engine", ""),
                                        deaf)
                                .into(dir, List.of()))
                .getMessage();
    }

    private String failure(Plugin<?, ?> plugin, String... changes) {
        return failure(Links.NO_LIMIT, plugin, changes);
    }

    @Test
    void anEqualiserThatReturnsNanOnceInFiftyCalls() {
        AtomicInteger calls = new AtomicInteger();
        MyReceiver plugin = new MyReceiver(link -> new EjmlReceiver(link, (h, y, noise) -> {
            ZMatrixRMaj estimate = y.copy();
            estimate.setReal(0, 0, calls.incrementAndGet() % 50 == 0 ? Double.NaN : 1);
            return estimate;
        }));

        assertThat(failure(plugin, "receiver=mine")).contains("the receiver mine", "NaN");
    }

    @Test
    void aLabelOutsideTheAlphabet() {
        assertThat(failure(new MyReceiver(link -> (view, decided) -> decided.labels()[7] = 8), "receiver=mine"))
                .contains("the receiver mine gave the label 8, but the alphabet has only 0 to 7");
    }

    @Test
    void anLlrThatIsNan() {
        MyReceiver plugin = new MyReceiver(link -> new SoftReceiver() {
            @Override
            public void detect(Observation observation, LabelBatch decided) {}

            @Override
            public void weigh(Observation observation, LlrBatch llrs) {
                llrs.values()[1] = Float.NaN;
            }
        });

        assertThat(failure(plugin, "receiver=mine", "code=conv")).contains("the receiver mine gave an LLR that is NaN");
    }

    @Test
    void theOtherStagesThatGiveNan() {
        assertThat(failure(new MyChannel(1000), "channel=mine")).contains("the channel mine gave a gain that is NaN");
        assertThat(failure(new MyPrecoder(2), "precoder=mine")).contains("the precoder mine gave a vector that is NaN");
        assertThat(failure(new MyPrecoder(2), "precoder=mine", "measure=papr"))
                .contains("the precoder mine gave a vector");
        assertThat(failure(new MyEstimator(), "estimator=mine")).contains("the estimator mine gave a gain that is NaN");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anAlphabetOfTheWrongWidth(int width) {
        assertThatThrownBy(() -> read(new MyPrecoder(width), "precoder=mine"))
                .hasMessageContaining("the precoder mine has an alphabet for %d antennas, but tx is 2", width);
    }

    @Test
    void aReceiverThatHangs() {
        MyReceiver plugin = new MyReceiver(link -> (view, decided) -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        });

        assertThat(failure(2, plugin, "receiver=mine")).contains("the receiver mine hung for more than 2 s");
    }

    /** A channel without the parameter coherence cannot be asked for a draw for each block. */
    @Test
    void anOutsideChannelIsDrawnOnceForEachCodeword() {
        Point point = read(new MyChannel(-1), "channel=mine", "code=ldpc")
                .curves()
                .get(0)
                .points()
                .get(0);

        assertThat(Links.simulate(point).blockErrors())
                .isPositive()
                .isEqualTo(Links.simulate(LINK, "code=ldpc", "channel.coherence=frame")
                        .blockErrors());
    }
}
