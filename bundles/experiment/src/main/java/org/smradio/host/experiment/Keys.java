package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/** The keys of an experiment file that belong to no plugin. */
final class Keys {
    enum Measure {
        BER,
        PAPR,
        SPECTRUM
    }

    static final String TITLE = "title";
    static final String CURVES = "curves";
    static final String LABEL = "label";
    static final String SWEEP = "sweep";
    static final String STOP = "stop";
    static final String TYPE = "type";

    static final int FORMAT_VERSION = 1;
    static final long PAPR_BLOCKS = 200_000;
    private static final double MOST_BLOCKS = 1e15;

    static final Param<Integer> VERSION = Param.integer("version").range(1, Integer.MAX_VALUE);
    static final Param<Long> SEED = Param.longInteger("seed").byDefault(1L);
    static final Param<Integer> TX = Param.integer("tx", 1).range(1, 64);
    static final Param<Integer> RX = Param.integer("rx", 1).range(1, 256);
    static final Param<List<Double>> SNR_DB = noiseLevels("snr_db");
    static final Param<List<Double>> EBN0_DB = noiseLevels("ebn0_db");
    static final Param<Measure> MEASURE = Param.choice("measure", Measure.class).byDefault(Measure.BER);

    static final Param<Long> BLOCK_ERRORS =
            Param.longInteger("block_errors").byDefault(300L).range(1, MOST_BLOCKS);
    static final Param<Long> MAX_BLOCKS =
            Param.longInteger("max_blocks").byDefault(2_000_000L).range(1, MOST_BLOCKS);
    static final Param<Long> BLOCKS =
            Param.longInteger("blocks").unlessGiven("none").range(1, MOST_BLOCKS);
    static final Param<Double> BER = Param.number("ber").unlessGiven("none").range(1e-15, 1);
    static final Param<Double> SECONDS =
            Param.number("seconds").unlessGiven("none").range(0.001, 1e9).unit("s");

    static final Param<Integer> OVERSAMPLING = Param.integer("oversampling", 1).range(1, 16);
    static final Param<Integer> ANTENNA =
            Param.integer("antenna").unlessGiven("the last").range(0, TX.max() - 1);

    static final Param<Double> SAMPLE_RATE = Param.number("sample_rate")
            .unlessGiven("the least that the waveform needs")
            .range(1, 1e12)
            .unit("Hz");
    static final Param<Integer> OFFSET_SAMPLES =
            Param.integer("offset_samples", 0).range(-1e6, 1e6).unit("samples");

    /** Keys whose value is a number, or several. */
    static final List<Param<?>> NUMBERS = List.of(SEED, SNR_DB, EBN0_DB, TX, RX);

    static final List<Param<?>> STOP_PARAMS = List.of(BLOCK_ERRORS, MAX_BLOCKS, BLOCKS, BER, SECONDS);
    static final List<Param<?>> PAPR_PARAMS = List.of(OVERSAMPLING, ANTENNA);

    /** The stages of a simulation. */
    static final List<Kind<?>> SIMULATED = List.of(
            Kind.CODE, Kind.MODULATION, Kind.PRECODER, Kind.WAVEFORM, Kind.CHANNEL, Kind.ESTIMATOR, Kind.RECEIVER);

    /** Sections that have parameters, but no name. */
    static final List<String> NAMELESS = List.of(STOP, FrameKeys.SECTION, FrontEndKeys.SECTION, Kind.RADIO.key());

    /** Keys whose value is a {@link Section}. */
    static final List<String> SECTIONS = Stream.concat(
                    Kind.ALL.stream().map(Kind::key),
                    Stream.of(FrameKeys.SECTION, FrontEndKeys.SECTION, STOP, MEASURE.name()))
            .toList();

    /** Keys that a curve cannot have. */
    static final List<String> WHOLE_FILE = List.of(TITLE, VERSION.name(), CURVES);

    static final List<String> ALL = Stream.of(
                    NUMBERS.stream().map(Param::name).toList(),
                    SECTIONS,
                    List.of(SWEEP, LABEL, TheoryKey.NAME),
                    WHOLE_FILE)
            .flatMap(List::stream)
            .toList();

    /** What PAPR and the spectrum do not depend on. */
    static final List<String> NOT_FOR_PAPR = List.of(
            RX.name(),
            SNR_DB.name(),
            EBN0_DB.name(),
            Kind.CODE.key(),
            Kind.CHANNEL.key(),
            Kind.ESTIMATOR.key(),
            Kind.RECEIVER.key());

    private Keys() {}

    static Optional<Kind<?>> kind(String key) {
        return Kind.ALL.stream().filter(kind -> kind.key().equals(key)).findFirst();
    }

    /** The parameters of a section that belong to no plugin. */
    static List<Param<?>> paramsOf(String key) {
        return switch (key) {
            case STOP -> STOP_PARAMS;
            case "measure" ->
                Stream.concat(PAPR_PARAMS.stream(), SpectrumKeys.ALL.stream()).toList();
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

    /** The keys that say the same thing in another way, and so cannot stand beside this one. */
    static List<String> rivalsOf(String name) {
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
