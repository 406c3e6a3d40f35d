package org.smradio.host.experiment.keys;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.ExitGrid;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/** The keys of an experiment file that belong to no plugin. */
public final class Keys {
    public enum Measure {
        BER,
        PAPR,
        SPECTRUM,
        INFORMATION,
        EXIT;

        /** Whether it needs a channel, noise and a receiver. */
        public boolean receives() {
            return this != PAPR && this != SPECTRUM;
        }

        /** The keys that it does not depend on. */
        public List<String> ignoredKeys() {
            return this == BER ? List.of() : receives() ? List.of(TURBO.name(), TARGET) : ONLY_FOR_ERRORS;
        }
    }

    public static final String TITLE = "title";
    public static final String CURVES = "curves";
    public static final String LABEL = "label";
    public static final String SWEEP = "sweep";
    public static final String STOP = "stop";
    public static final String TARGET = "target";
    public static final String THEORY = "theory";
    public static final String TYPE = "type";
    public static final String CHOOSE_RADIO = "Choose the radio on the command line, with --radio NAME:ADDRESS.";

    public static final int FORMAT_VERSION = 1;
    public static final long PAPR_BLOCKS = 200_000;
    public static final long SPECTRUM_BLOCKS = 4000;
    public static final long INFORMATION_BLOCKS = 10_000;
    private static final double BLOCK_LIMIT = 1e15;

    public static final Param<Integer> VERSION = Param.integer("version").range(1, Integer.MAX_VALUE);
    public static final Param<Long> SEED = Param.longInteger("seed")
            .byDefault(1L)
            .help("The seed of all random draws. A seed gives the same counts on any number of threads.");
    public static final Param<Integer> TX =
            Param.integer("tx", 1).range(1, 64).help("The number of transmit antennas.");
    public static final Param<Integer> RX =
            Param.integer("rx", 1).range(1, 256).help("The number of receive antennas.");
    public static final Param<Integer> TURBO = Param.integer("turbo", 1)
            .range(1, 100)
            .help(
                    "The maximum number of turbo passes through the detector and the decoder. A codeword that has been decoded gets no further passes.");
    public static final Param<List<Double>> SNR_DB =
            noiseLevels("snr_db").help("Es/N0 at one receive antenna. An error curve needs this key or ebn0_db.");
    public static final Param<List<Double>> EBN0_DB =
            noiseLevels("ebn0_db").help("Eb/N0 at one receive antenna, for one information bit.");
    public static final Param<Measure> MEASURE =
            Param.choice("measure", Measure.class).byDefault(Measure.BER);

    public static final Param<Long> BLOCK_ERRORS = Param.longInteger("block_errors")
            .byDefault(300L)
            .range(1, BLOCK_LIMIT)
            .help("A point ends at this many block errors.");
    public static final Param<Long> MAX_BLOCKS = Param.longInteger("max_blocks")
            .byDefault(2_000_000L)
            .range(1, BLOCK_LIMIT)
            .help("A point ends after this many blocks, even with fewer errors.");
    public static final Param<Long> BLOCKS = Param.longInteger("blocks")
            .unlessGiven("none")
            .range(1, BLOCK_LIMIT)
            .help("A point runs exactly this many blocks. It replaces block_errors and max_blocks.");
    public static final Param<Double> BER = Param.number("ber")
            .unlessGiven("none")
            .range(1e-15, 1)
            .help("A curve ends after its first point below this BER.");
    public static final Param<Double> BLER = Param.number("bler")
            .unlessGiven("none")
            .range(1e-15, 1)
            .help("A curve ends after its first point below this BLER.");
    public static final Param<Double> TARGET_BER = Param.number("ber")
            .unlessGiven("none")
            .range(1e-12, 0.5)
            .help("The run finds the SNR at which each curve reaches this BER.");
    public static final Param<Double> TARGET_BLER = Param.number("bler")
            .unlessGiven("none")
            .range(1e-12, 0.99)
            .help("The run finds the SNR at which each curve reaches this BLER.");
    public static final Param<Double> SECONDS = Param.number("seconds")
            .unlessGiven("none")
            .range(0.001, 1e9)
            .unit("s")
            .help("A point ends after this much wall time.");

    public static final Param<Integer> OVERSAMPLING = Param.integer("oversampling", 1)
            .range(1, 16)
            .help("The factor by which the signal is oversampled to measure its PAPR.");
    public static final Param<Integer> ANTENNA = Param.integer("antenna")
            .unlessGiven("the last")
            .range(0, TX.max() - 1)
            .help("The transmit antenna whose PAPR is measured, counted from 0.");

    public static final Param<Double> BANDWIDTH_HZ = Param.number("bandwidth_hz")
            .unlessGiven("the bandwidth of the signal")
            .range(1e-3, 1e13)
            .unit("Hz")
            .help("The width of the channel and of each adjacent channel, for the spectrum's ACLR.");
    public static final Param<Double> SPACING_HZ = Param.number("spacing_hz")
            .unlessGiven("bandwidth_hz / 0.9")
            .range(1e-3, 1e13)
            .unit("Hz")
            .help("The distance between the centres of adjacent channels, for the spectrum's ACLR.");

    public static final Param<ExitGrid.Priors> PRIORS = Param.choice("priors", ExitGrid.Priors.class)
            .byDefault(ExitGrid.Priors.GAUSSIAN)
            .help("The a-priori LLRs of an EXIT curve are either Gaussian, or those of an erasure channel.");
    public static final Param<Integer> STEPS = Param.integer("steps", 20)
            .range(1, 100)
            .help("The number of equal steps of the a-priori information, from 0 to 1.");
    public static final Param<Long> CODEWORDS = Param.longInteger("codewords")
            .byDefault(256L)
            .range(1, BLOCK_LIMIT)
            .help("The number of codewords for the decoder's EXIT curve.");

    public static final Param<Double> SAMPLE_RATE = Param.number("sample_rate")
            .unlessGiven("the lowest rate that the waveform allows")
            .range(1, 1e12)
            .unit("Hz")
            .help("The radio's sample rate, a whole multiple of the waveform's.");
    public static final Param<Integer> OFFSET_SAMPLES = Param.integer("offset_samples", 0)
            .range(-1e6, 1e6)
            .unit("samples")
            .help("Corrects the timing offset between the switch and the radio's samples.");

    /** Keys whose value is a number, or several. */
    public static final List<Param<?>> NUMBERS = List.of(SEED, SNR_DB, EBN0_DB, TX, RX, TURBO);

    public static final List<Param<?>> STOP_PARAMS = List.of(BLOCK_ERRORS, MAX_BLOCKS, BLOCKS, BER, BLER, SECONDS);
    public static final List<Param<?>> PAPR_PARAMS = List.of(OVERSAMPLING, ANTENNA);
    public static final List<Param<?>> SPECTRUM_PARAMS = List.of(BANDWIDTH_HZ, SPACING_HZ);
    public static final List<Param<?>> EXIT_PARAMS = List.of(PRIORS, STEPS, CODEWORDS);

    /** The stages of a simulation. */
    public static final List<Kind<?>> SIMULATED = List.of(
            Kind.CODE, Kind.MODULATION, Kind.PRECODER, Kind.WAVEFORM, Kind.CHANNEL, Kind.ESTIMATOR, Kind.RECEIVER);

    /** Sections that have parameters, but no name. */
    public static final List<String> NAMELESS =
            List.of(STOP, TARGET, FrameKeys.SECTION, FrontEndKeys.SECTION, Kind.RADIO.key());

    /** Keys whose value is a {@link Section}. */
    public static final List<String> SECTIONS = Stream.concat(
                    Kind.ALL.stream().map(Kind::key),
                    Stream.of(FrameKeys.SECTION, FrontEndKeys.SECTION, STOP, TARGET, MEASURE.name()))
            .toList();

    /** Keys that a curve cannot have. */
    public static final List<String> WHOLE_FILE = List.of(TITLE, VERSION.name(), CURVES);

    public static final List<String> ALL = Stream.of(
                    NUMBERS.stream().map(Param::name).toList(), SECTIONS, List.of(SWEEP, LABEL, THEORY), WHOLE_FILE)
            .flatMap(List::stream)
            .toList();

    /** What PAPR and the spectrum do not depend on. */
    private static final List<String> ONLY_FOR_ERRORS = List.of(
            RX.name(),
            TURBO.name(),
            SNR_DB.name(),
            EBN0_DB.name(),
            TARGET,
            Kind.CODE.key(),
            Kind.CHANNEL.key(),
            Kind.ESTIMATOR.key(),
            Kind.RECEIVER.key());

    private Keys() {}

    public static Optional<Kind<?>> kind(String key) {
        return Kind.ALL.stream().filter(kind -> kind.key().equals(key)).findFirst();
    }

    /** The parameters of a section that belong to no plugin. */
    public static List<Param<?>> paramsOf(String key) {
        return switch (key) {
            case STOP -> STOP_PARAMS;
            case TARGET -> List.of(TARGET_BER, TARGET_BLER);
            case "measure" ->
                Stream.of(PAPR_PARAMS, SPECTRUM_PARAMS, EXIT_PARAMS)
                        .flatMap(List::stream)
                        .toList();
            case FrameKeys.SECTION -> FrameKeys.ALL;
            case FrontEndKeys.SECTION -> FrontEndKeys.ALL;
            case "radio" ->
                List.of(
                        SAMPLE_RATE,
                        RadioPlugin.FREQUENCY_HZ,
                        RadioPlugin.TX_GAIN_DB,
                        RadioPlugin.RX_GAIN_DB,
                        RadioPlugin.LO_OFFSET_HZ);
            case "switch" -> List.of(OFFSET_SAMPLES);
            default -> List.of();
        };
    }

    /** The keys that exclude this one, since they set the same thing in another way. */
    public static List<String> excludedBy(String name) {
        return switch (name) {
            case "snr_db" -> List.of(EBN0_DB.name());
            case "ebn0_db" -> List.of(SNR_DB.name());
            case "blocks" -> List.of(BLOCK_ERRORS.name(), MAX_BLOCKS.name());
            case "block_errors", "max_blocks" -> List.of(BLOCKS.name());
            default -> List.of();
        };
    }

    private static Param<List<Double>> noiseLevels(String name) {
        return Param.numbers(name).unlessGiven("none").range(-100, 200).unit("dB");
    }
}
