package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.testkit.Plugins.assertViolation;
import static org.smradio.testkit.Plugins.receiver;
import static org.smradio.testkit.Plugins.zeroForcing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.dsp.EjmlSisoReceiver;
import org.smradio.host.phy.plugin.Kind;

/** Each check that all stages share catches a receiver with just that fault. */
class BrokenReceiversTest {
    private static final float[] SCRATCH = new float[1];

    private static ReceiverPlugin thenAlso(BiConsumer<CellView, LabelBatch> fault) {
        return receiver(link -> {
            Receiver real = zeroForcing(link);
            return (observation, decided) -> {
                real.detect(observation, decided);
                fault.accept((CellView) observation, decided);
            };
        });
    }

    @Test
    void aSoundOnePassesOnEveryLinkWithCells() {
        assertThat(PluginContract.check(receiver(Plugins::zeroForcing)))
                .anyMatch(link -> link.contains("lpsm"))
                .anyMatch(link -> link.contains("cp-sc"))
                .noneMatch(link -> link.contains("zp-sc"));
    }

    @Test
    void settingsGiveTheLink() {
        assertThat(PluginContract.check(
                        receiver(Plugins::zeroForcing),
                        "tx=8",
                        "rx=9",
                        "precoder=sm",
                        "modulation=bpsk",
                        "waveform=flat",
                        "channel=rayleigh"))
                .singleElement()
                .asString()
                .contains("--set tx=8");
    }

    @Test
    void noLinkIsAFailureWithTheReasons() {
        assertViolation(
                receiver(Plugins::zeroForcing), "supports none", "waveform={type: zp-sc, symbols: 2, guard: 1}");
        assertViolation(receiver(Plugins::zeroForcing), "take the plugin out of the link", "receiver=mmse");
        assertViolation(receiver(Plugins::zeroForcing), "chanel", "chanel=etu");
    }

    @Test
    void aPreparedReceiverThatKeepsMoreThanTheChannel() {
        ReceiverPlugin plugin = receiver(link -> new Receiver() {
            private final Receiver real = zeroForcing(link);

            @Override
            public void detect(Observation observation, LabelBatch decided) {
                real.detect(observation, decided);
            }

            @Override
            public Receiver prepare(Observation first) {
                LabelBatch kept = link.newLabels();
                real.detect(first, kept);
                return (observation, decided) ->
                        System.arraycopy(kept.labels(), 0, decided.labels(), 0, kept.labels().length);
            }
        });

        assertViolation(plugin, "after prepare()");
    }

    @Test
    void wrongDecisions() {
        assertViolation(thenAlso((view, decided) -> Arrays.fill(decided.labels(), 0)), "fails a clean round trip");
    }

    @Test
    void aBiasThatOnlyQamShows() {
        assertViolation(
                receiver(link -> new EjmlReceiver(link, (h, y, noise) -> {
                    ZMatrixRMaj estimate = Plugins.solve(h, y, noise);
                    CommonOps_ZDRM.scale(0.5, 0, estimate);
                    return estimate;
                })),
                "modulation: 16qam");
    }

    @Test
    void unwrittenLabels() {
        assertViolation(receiver(link -> (observation, decided) -> {}), "leaves values of the labels unwritten");
    }

    @Test
    void aChangedObservation() {
        assertViolation(thenAlso((view, decided) -> view.received().clear()), "changes the observation");
    }

    @Test
    void aStaticBuffer() {
        assertViolation(
                thenAlso((view, decided) -> SCRATCH[0] = view.received().re()[0]),
                "two stages reach the field BrokenReceiversTest.SCRATCH");
    }

    @Test
    void oneStageForAllThreads() {
        Map<String, Receiver> made = new HashMap<>();
        assertViolation(
                receiver(link -> made.computeIfAbsent("only", key -> zeroForcing(link))),
                "shares state between threads");
    }

    @Test
    void stateThatOnlyASecondThreadShows() {
        ThreadLocal<Integer> flip = ThreadLocal.withInitial(() -> 1);
        flip.set(0);
        assertViolation(thenAlso((view, decided) -> decided.labels()[0] ^= flip.get()), "while a second stage runs");
    }

    @Test
    void stagesThatDiffer() {
        AtomicInteger stages = new AtomicInteger();
        assertViolation(
                receiver(link -> {
                    int flip = stages.incrementAndGet() % 2;
                    Receiver real = zeroForcing(link);
                    return (observation, decided) -> {
                        real.detect(observation, decided);
                        decided.labels()[0] ^= flip;
                    };
                }),
                "is not deterministic");
    }

    @Test
    void stateFromTheLastBatch() {
        assertViolation(
                receiver(link -> {
                    int[] calls = {0};
                    Receiver real = zeroForcing(link);
                    return (observation, decided) -> {
                        real.detect(observation, decided);
                        decided.labels()[0] ^= calls[0]++ > 0 ? 1 : 0;
                    };
                }),
                "keeps state between batches");
    }

    @Test
    void aForgottenLane() {
        assertViolation(thenAlso((view, decided) -> Arrays.fill(decided.labels(), decided.labels()[0])), "mixes lanes");
    }

    @Test
    void aNanThatSpreads() {
        assertViolation(
                thenAlso((view, decided) -> {
                    float[] re = view.received().re();
                    if (IntStream.range(0, re.length).anyMatch(at -> Float.isNaN(re[at]))) {
                        Arrays.fill(decided.labels(), 0);
                    }
                }),
                "lets a NaN in one lane spoil the labels");
    }

    @Test
    void llrsOfTheWrongSign() {
        ReceiverPlugin zf = Plugins.builtIn(Kind.RECEIVER, "zf", "receivers");
        assertViolation(
                Plugins.changed(
                        ReceiverPlugin.class,
                        zf,
                        real -> Plugins.proxy(SoftReceiver.class, (SoftReceiver) real, "weigh", (none, arguments) -> {
                            float[] llrs = ((LlrBatch) arguments[1]).values();
                            IntStream.range(0, llrs.length).forEach(at -> llrs[at] = -llrs[at]);
                            return none;
                        })),
                "LLRs that contradict its own decisions");
    }

    private interface WithPriors {
        void weigh(Observation observation, LlrBatch priors, LlrBatch llrs);
    }

    private static SisoReceiver withPriors(SoftReceiver real, WithPriors faulty) {
        return new SisoReceiver() {
            @Override
            public void detect(Observation observation, LabelBatch decided) {
                real.detect(observation, decided);
            }

            @Override
            public void weigh(Observation observation, LlrBatch llrs) {
                real.weigh(observation, llrs);
            }

            @Override
            public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
                faulty.weigh(observation, priors, extrinsic);
            }
        };
    }

    @Test
    void aSoundOneWithPriorsPasses() {
        assertThat(PluginContract.check(receiver(link -> new EjmlSisoReceiver(link, Plugins::softCancellation))))
                .anyMatch(link -> link.contains("glpsm") && link.contains("sc-fdma"));
    }

    @Test
    void llrsThatAreNotExtrinsic() {
        assertViolation(
                receiver(link -> {
                    SisoReceiver real = new EjmlSisoReceiver(link, Plugins::softCancellation);
                    return withPriors(real, (observation, priors, llrs) -> {
                        real.weigh(observation, priors, llrs);
                        IntStream.range(0, llrs.values().length)
                                .forEach(at -> llrs.values()[at] += priors.values()[at]);
                    });
                }),
                "off the matched-filter bound");
    }

    @Test
    void priorsThatAreIgnored() {
        assertViolation(
                receiver(link -> {
                    SisoReceiver real = new EjmlSisoReceiver(link, Plugins::softCancellation);
                    return withPriors(real, (observation, priors, llrs) -> real.weigh(observation, llrs));
                }),
                "off the matched-filter bound");
    }

    @Test
    void anExceptionKeepsItsCauseAndNamesTheLink() {
        assertThatThrownBy(() -> PluginContract.check(thenAlso((view, decided) -> decided.labels()[-1] = 0)))
                .hasMessageStartingWith("The receiver mine fails with")
                .hasMessageContaining("The link: {tx: 1")
                .hasCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
    }
}
