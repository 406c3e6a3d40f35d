package org.smradio.host.experiment;

import java.util.Optional;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The codes, estimators, radios and switches of {@link FakePlugins}. */
final class FakeLinkPlugins {
    static final Param<Value.Fraction> RATE =
            Param.fraction("rate").byDefault(new Value.Fraction(1, 2)).range(0.1, 1);
    static final Param<Integer> K = Param.integer("k", 120).range(1, 1e6);
    static final Param<DataFile> TABLE = Param.file("table").unlessGiven("none");
    static final Param<Integer> WINDOW = Param.integer("window", 4);
    static final Param<String> PORT = Param.text("port").byDefault("TX/RX");
    static final Param<Integer> LNA = Param.integer("lna_db", 16).range(0, 40);
    static final Param<String> BANK = Param.text("bank").byDefault("FP0");

    private FakeLinkPlugins() {}

    static Plugin<?, ?>[] all() {
        return new Plugin<?, ?>[] {
            new Coder(FakePlugins.described("none")),
            new Coder(FakePlugins.described("conv", RATE, K, TABLE)),
            new Learner(FakePlugins.described("perfect"), true),
            new Learner(FakePlugins.described("ls"), false),
            new Learner(FakePlugins.described("smoothed", WINDOW), false),
            new Device(FakePlugins.described("uhd", RadioPlugin.FREQUENCY_HZ, PORT)),
            new Device(FakePlugins.described("hackrf", RadioPlugin.FREQUENCY_HZ, LNA)),
            new Flipper(FakePlugins.described("simulated")),
            new Flipper(FakePlugins.described("usrp-gpio", BANK))
        };
    }

    private record Coder(Description describe) implements CodePlugin {
        @Override
        public Code create(CodeContext context, Settings settings) {
            int k = settings.get(K);
            return new Sizes(
                    k,
                    describe.params().isEmpty()
                            ? k
                            : (int) Math.round(k / settings.get(RATE).value()));
        }
    }

    private record Sizes(int informationBits, int codedBits) implements Code {
        @Override
        public void encode(BitBatch information, BitBatch coded) {}

        @Override
        public void decode(LlrBatch llrs, BitBatch information) {}
    }

    private record Learner(Description describe, boolean knowsTheChannel) implements EstimatorPlugin, Estimator {
        @Override
        public Support supports(EstimatorContext context, Settings settings) {
            return knowsTheChannel && !context.simulated()
                    ? Support.no("needs a simulation", "Use smoothed.")
                    : Support.yes();
        }

        @Override
        public Estimator create(EstimatorContext context, Settings settings) {
            return this;
        }

        @Override
        public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {}
    }

    private record Device(Description describe) implements RadioPlugin {
        @Override
        public Support supports(RadioContext context, Settings settings) {
            return settings.find(FREQUENCY_HZ).orElse(0.0) > 6e9
                    ? Support.no("tunes up to 6 GHz", "Lower frequency_hz.").about(FREQUENCY_HZ.name())
                    : Support.yes();
        }

        @Override
        public Radio create(RadioContext context, Settings settings) {
            throw new AssertionError("Reading a file opens no device");
        }
    }

    private record Flipper(Description describe) implements SwitchPlugin {
        @Override
        public Optional<String> radio() {
            return Optional.empty();
        }

        @Override
        public SwitchLimits limits(Settings settings, double sampleRate) {
            return new SwitchLimits(1, 2, 0, 0, 1e6, 2, false);
        }

        @Override
        public RfSwitch create(SwitchContext context, Settings settings) {
            throw new AssertionError("Reading a file opens no device");
        }
    }
}
