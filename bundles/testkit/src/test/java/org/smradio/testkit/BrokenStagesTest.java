package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.testkit.Plugins.assertViolation;
import static org.smradio.testkit.Plugins.builtIn;
import static org.smradio.testkit.Plugins.changed;
import static org.smradio.testkit.Plugins.proxy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.host.phy.plugin.Kind;

/** Built-in plugins, each with one fault in its declaration or in what only its kind promises. */
class BrokenStagesTest {
    private static final ModulationPlugin QPSK = builtIn(Kind.MODULATION, "qpsk", "");

    private static Object doubled(Object result, Object batch) {
        ComplexBatch values = (ComplexBatch) batch;
        for (int at = 0; at < values.re().length; at++) {
            values.set(at, 2 * values.re()[at], 2 * values.im()[at]);
        }
        return result;
    }

    private static ModulationPlugin declaring(String summary, Param<?>... params) {
        return proxy(ModulationPlugin.class, QPSK, "describe", (real, none) -> Description.of("mine", summary, params));
    }

    @Test
    void declarations() {
        Param<Integer> size = Param.integer("size", 9).help("A size.");
        assertViolation(declaring(" "), "has no summary");
        assertViolation(declaring("Mine.", Param.integer("size", 9)), "has no help for its parameter size");
        assertViolation(declaring("Mine.", size.range(1, 8)), "a default outside its range: 9");
        assertViolation(declaring("Mine.", Param.integer("size").help("A size.")), "needs the parameter size");
        assertThat(PluginContract.check(declaring("Mine.", Param.integer("size").help("A size.")), "modulation.size=3"))
                .isNotEmpty();
        assertViolation(
                proxy(ModulationPlugin.class, QPSK, "complete", (real, none) -> Settings.NONE.with(size, 1)),
                "sets size in complete(), but does not declare it");
        assertViolation(
                proxy(ReceiverPlugin.class, Plugins.receiver(Plugins::zeroForcing), "views", (real, none) -> List.of()),
                "lists no views");
    }

    @Test
    void modulations() {
        List<Complex> two = List.of(Complex.ONE, new Complex(-1, 0));
        assertViolation(
                changed(ModulationPlugin.class, QPSK, real -> Constellation.of(List.of(Complex.ONE, Complex.ONE))),
                "gives the labels 0 and 1 the same point");
        assertViolation(
                changed(ModulationPlugin.class, QPSK, real -> Constellation.turning(two, List.of(new Complex(0, 2)))),
                "the mean power of the points is 4.00");
    }

    @Test
    void precoders() {
        PrecoderPlugin sm = builtIn(Kind.PRECODER, "sm", "");
        assertViolation(
                changed(
                        PrecoderPlugin.class,
                        sm,
                        real -> proxy(Precoder.class, real, "map", (none, in) -> doubled(none, in[1]))),
                "has the wrong energy");
        assertViolation(
                changed(
                        PrecoderPlugin.class,
                        sm,
                        real -> () -> new Alphabet(
                                1, real.alphabet().spatial(), real.alphabet().constellation())),
                "the same object from each call of alphabet()");
        assertViolation(
                changed(PrecoderPlugin.class, sm, real -> {
                    Alphabet wide = new Alphabet(
                            2, real.alphabet().spatial(), real.alphabet().constellation());
                    return () -> wide;
                }),
                "has an alphabet for");
    }

    @Test
    void aGroupThatReceiversDoNotSeeAsItIsSent() {
        PrecoderPlugin im = builtIn(Kind.PRECODER, "ofdm-im", "");
        assertViolation(changed(PrecoderPlugin.class, im, real -> real::alphabet), "return a GroupPrecoder");
        assertViolation(
                changed(
                        PrecoderPlugin.class,
                        im,
                        real -> proxy(Precoder.class, real, "observe", (view, in) -> {
                            return view instanceof CellView cells ? doubled(view, cells.received()) : view;
                        })),
                "does not explain what they receive");
    }

    @Test
    void aPrecoderWhoseViewDependsOnTheNumberOfBatches() {
        assertViolation(
                changed(PrecoderPlugin.class, builtIn(Kind.PRECODER, "sm", ""), real -> {
                    int[] calls = {0};
                    return proxy(Precoder.class, real, "observe", (view, in) -> {
                        if (((Observation) view).noiseVariance()[0] > 0.5 && ++calls[0] > 3) {
                            ((CellView) view).received().clear();
                        }
                        return view;
                    });
                }),
                "makes a run depend on its batches");
    }

    @Test
    void aClassThatItsBundleDoesNotRegister(@TempDir Path classes) throws Exception {
        Path source = Files.writeString(classes.resolve("Forgotten.java"), """
                import org.smradio.api.*;
                import org.smradio.api.signal.*;
                import org.smradio.api.stage.*;

                public class Forgotten implements ModulationPlugin {
                    public Description describe() { return Description.of("forgotten", "It has no annotation."); }
                    public Constellation create(Antennas antennas, Settings settings) { return null; }
                }
                """);
        Path api = Path.of(
                Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", api.toString(), source.toString()))
                .isZero();
        Files.writeString(
                Files.createDirectory(classes.resolve("META-INF")).resolve("MANIFEST.MF"),
                "Bundle-SymbolicName: forgotten\n");
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            assertViolation(
                    (Plugin<?, ?>)
                            loader.loadClass("Forgotten").getConstructor().newInstance(),
                    "Put @Component(service = ModulationPlugin.class)");
        }
    }

    @Test
    void waveforms() {
        WaveformPlugin ofdm = builtIn(Kind.WAVEFORM, "ofdm", "");
        assertViolation(
                changed(
                        WaveformPlugin.class,
                        ofdm,
                        real -> proxy(
                                CellWaveform.class,
                                (CellWaveform) real,
                                "modulate",
                                (none, in) -> doubled(none, in[1]))),
                "6.02 dB");
        assertViolation(
                changed(
                        WaveformPlugin.class,
                        ofdm,
                        real -> proxy(CellWaveform.class, (CellWaveform) real, "demodulate", (none, in) -> {
                            ((CellView) real.observation()).received().clear();
                            return none;
                        })),
                "when every sample is made");
    }

    @Test
    void channels() {
        ChannelPlugin rayleigh = builtIn(Kind.CHANNEL, "rayleigh", "");
        assertViolation(
                changed(
                        ChannelPlugin.class,
                        rayleigh,
                        real -> proxy(
                                Channel.Multipath.class,
                                (Channel.Multipath) real,
                                "draw",
                                (none, in) -> doubled(none, in[1]))),
                "the mean power between two antennas is");
        assertViolation(
                changed(
                        ChannelPlugin.class,
                        rayleigh,
                        real -> proxy(Channel.Multipath.class, (Channel.Multipath) real, "draw", (none, in) -> {
                            ((ComplexBatch) in[1]).re()[0] = (float) Math.random();
                            return none;
                        })),
                "is not deterministic");
    }

    @Test
    void channelsThatDrawTheirRays() {
        ChannelPlugin random = builtIn(Kind.CHANNEL, "delay-doppler", "");
        BiFunction<Integer, DoubleUnaryOperator, ChannelPlugin> spoiled = (argument, change) -> changed(
                ChannelPlugin.class,
                random,
                real -> proxy(Channel.RandomRays.class, (Channel.RandomRays) real, "draw", (none, in) -> {
                    if (in.length > argument && in[argument] instanceof double[] values) {
                        Arrays.setAll(values, i -> change.applyAsDouble(values[i]));
                    }
                    return none;
                }));
        assertViolation(spoiled.apply(3, hz -> hz + 1), "past that ray's limits");
        assertViolation(spoiled.apply(2, seconds -> seconds / 2), "not in possibleDelays()");
        assertViolation(spoiled.apply(2, seconds -> Double.NaN), "leaves values of the delays unwritten");
    }

    @Test
    void estimators() {
        EstimatorPlugin ls = builtIn(Kind.ESTIMATOR, "ls", "");
        assertViolation(
                changed(
                        EstimatorPlugin.class,
                        ls,
                        real -> proxy(Estimator.class, real, "estimate", (none, in) -> doubled(none, in[1]))),
                "misses a clean channel");
        assertViolation(
                changed(EstimatorPlugin.class, ls, real -> (measured, gains, variances) -> {
                    real.estimate(measured, gains, variances);
                    Arrays.fill(variances, 0);
                }),
                "gives a noise variance of 0");
        assertViolation(
                changed(
                        EstimatorPlugin.class,
                        ls,
                        real -> proxy(
                                Estimator.class,
                                real,
                                "tracker",
                                (tracker, in) -> ((Optional<?>) tracker)
                                        .map(each -> proxy(
                                                ChannelTracker.class,
                                                (ChannelTracker) each,
                                                "channelAt",
                                                (none, out) -> doubled(none, out[1]))))),
                "has a tracker that misses");
    }

    @Test
    void aDecoderWhoseExtrinsicLlrsHaveTheWrongSign() {
        assertViolation(
                changed(
                        CodePlugin.class,
                        builtIn(Kind.CODE, "conv", ""),
                        real -> proxy(
                                SisoCode.class,
                                (SisoCode) real,
                                "newDecoder",
                                (decoder, none) -> proxy(
                                        SisoCode.Decoder.class, (SisoCode.Decoder) decoder, "decode", (done, in) -> {
                                            float[] llrs = ((LlrBatch) in[4]).values();
                                            IntStream.range(0, llrs.length).forEach(at -> llrs[at] = -llrs[at]);
                                            return done;
                                        }))),
                "extrinsic LLRs that contradict",
                "code.k=48");
    }

    @Test
    void codes() {
        assertViolation(
                changed(
                        CodePlugin.class,
                        builtIn(Kind.CODE, "none", ""),
                        real -> proxy(Code.class, real, "decode", (none, in) -> {
                            byte[] bits = ((BitBatch) in[1]).bits();
                            IntStream.range(0, bits.length).forEach(at -> bits[at] ^= 1);
                            return none;
                        })),
                "decode() does not undo encode()");
    }
}
