package org.smradio.host.phy.config;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;

/** The keys under {@code front_end}, in the order in which the signal meets them. */
public final class FrontEndKeys {
    public static final String SECTION = "front_end";

    /** The largest skew of an antenna, in samples, early or late. */
    public static final int MAX_SKEW = 16;

    /** The largest offset of the switch, and its longest settling time, in samples. */
    public static final int MAX_SWITCH_SAMPLES = 10_000;

    public static final Param<Double> PA_BACKOFF_DB = Param.number("pa_backoff_db")
            .unlessGiven("a linear amplifier")
            .range(-20, 60)
            .unit("dB")
            .help("The input back-off of each power amplifier, in Rapp's model.");
    public static final Param<Double> PA_SMOOTHNESS = Param.number("pa_smoothness", 2)
            .range(0.5, 100)
            .help("The smoothness p of Rapp's model. A higher value gives a sharper transition to saturation.");
    public static final Param<Double> SWITCH_OFFSET_SAMPLES = Param.number("switch_offset_samples", 0)
            .range(-MAX_SWITCH_SAMPLES, MAX_SWITCH_SAMPLES)
            .unit("samples")
            .help("The timing offset of the RF switch. It may be fractional, and is negative if the switch is early.");
    public static final Param<Double> SWITCH_SETTLING_NS = Param.number("switch_settling_ns", 0)
            .range(0, 1e7)
            .unit("ns")
            .help("The time that the switch takes to change from one antenna to the next.");
    public static final Param<Double> SWITCH_ISOLATION_DB = Param.number("switch_isolation_db")
            .unlessGiven("no leak")
            .range(0, 200)
            .unit("dB")
            .help("The attenuation towards the antennas that the switch has not selected.");
    public static final Param<List<Double>> TX_GAINS_DB = gains("tx", "transmit");
    public static final Param<List<Double>> TX_PHASES_DEG = phases("tx", "transmit");
    public static final Param<List<Double>> TX_SKEWS_SAMPLES = skews("tx", "transmit");
    public static final Param<Double> DELAY_SAMPLES = Param.number("delay_samples", 0)
            .range(0, 100_000)
            .unit("samples")
            .help("The delay of the whole signal, which may be fractional.");
    public static final Param<List<Double>> RX_SKEWS_SAMPLES = skews("rx", "receive");
    public static final Param<Double> CLOCK_PPM = Param.number("clock_ppm", 0)
            .range(-1000, 1000)
            .unit("ppm")
            .help("How much faster the transmitter's sample clock runs than the receiver's.");
    public static final Param<Double> CFO_HZ = Param.number("cfo_hz", 0)
            .range(-1e9, 1e9)
            .unit("Hz")
            .help("The carrier frequency offset: the transmitter's frequency minus the receiver's.");
    public static final Param<Double> LINEWIDTH_HZ = Param.number("linewidth_hz", 0)
            .range(0, 1e6)
            .unit("Hz")
            .help("Phase noise: the 3 dB linewidth of the carrier, for both ends together.");
    public static final Param<List<Double>> RX_NOISE_DB =
            perAntenna("rx_noise_db", 100, "dB").help("Each receive antenna's noise, above that of snr_db.");
    public static final Param<List<Double>> RX_GAINS_DB = gains("rx", "receive");
    public static final Param<List<Double>> RX_PHASES_DEG = phases("rx", "receive");
    public static final Param<Double> LEVEL_DB = Param.number("level_db", 0)
            .range(-120, 120)
            .unit("dB")
            .help("The gain of signal and noise together, before the ADC.");
    public static final Param<Double> IQ_GAIN_DB = Param.number("iq_gain_db", 0)
            .range(-10, 10)
            .unit("dB")
            .help("IQ imbalance: the gain of the receiver's Q branch over its I branch.");
    public static final Param<Double> IQ_PHASE_DEG = Param.number("iq_phase_deg", 0)
            .range(-45, 45)
            .unit("deg")
            .help("IQ imbalance: how far the angle between the branches exceeds 90 degrees.");
    public static final Param<Double> DC_I =
            Param.number("dc_i", 0).range(-1, 1).help("A constant added to I; full scale is 1.");
    public static final Param<Double> DC_Q =
            Param.number("dc_q", 0).range(-1, 1).help("A constant added to Q; full scale is 1.");
    public static final Param<Integer> ADC_BITS = Param.integer("adc_bits")
            .unlessGiven("no rounding and no clipping")
            .range(2, 20)
            .unit("bits")
            .help("The resolution of the ADC, for each of I and Q. It clips at full scale.");
    public static final Param<Integer> DROP_SAMPLES = Param.integer("drop_samples", 0)
            .range(0, 1e9)
            .unit("samples")
            .help("The number of consecutive samples that the receiver loses.");
    public static final Param<Integer> DROP_EVERY_SAMPLES = Param.integer("drop_every_samples", 1_000_000)
            .range(2, 2e9)
            .unit("samples")
            .help("The number of samples from the start of one loss to the start of the next.");
    public static final Param<Boolean> DROP_REPORTED =
            Param.flag("drop_reported", true).help("Whether each loss is reported to the receiver, as an overflow is.");

    public static final List<Param<?>> ALL = List.of(
            PA_BACKOFF_DB,
            PA_SMOOTHNESS,
            SWITCH_OFFSET_SAMPLES,
            SWITCH_SETTLING_NS,
            SWITCH_ISOLATION_DB,
            TX_GAINS_DB,
            TX_PHASES_DEG,
            TX_SKEWS_SAMPLES,
            DELAY_SAMPLES,
            RX_SKEWS_SAMPLES,
            CLOCK_PPM,
            CFO_HZ,
            LINEWIDTH_HZ,
            RX_NOISE_DB,
            RX_GAINS_DB,
            RX_PHASES_DEG,
            LEVEL_DB,
            IQ_GAIN_DB,
            IQ_PHASE_DEG,
            DC_I,
            DC_Q,
            ADC_BITS,
            DROP_SAMPLES,
            DROP_EVERY_SAMPLES,
            DROP_REPORTED);

    public static final List<Param<?>> OF_THE_SWITCH =
            List.of(SWITCH_OFFSET_SAMPLES, SWITCH_SETTLING_NS, SWITCH_ISOLATION_DB);

    private FrontEndKeys() {}

    private static Param<List<Double>> perAntenna(String name, double most, String unit) {
        return Param.numbers(name).unlessGiven("0 for each").range(-most, most).unit(unit);
    }

    private static Param<List<Double>> gains(String end, String word) {
        return perAntenna(end + "_gains_db", 100, "dB").help("The gain of each " + word + " antenna's chain.");
    }

    private static Param<List<Double>> phases(String end, String word) {
        return perAntenna(end + "_phases_deg", 360, "deg").help("The phase of each " + word + " antenna's chain.");
    }

    private static Param<List<Double>> skews(String end, String word) {
        return perAntenna(end + "_skews_samples", MAX_SKEW, "samples")
                .help("How late each " + word + " antenna's signal is. It may be fractional.");
    }

    /** One of the lists, with zeros if it was not given. */
    public static double[] each(Settings frontEnd, Param<List<Double>> list, int antennas) {
        return frontEnd.find(list)
                .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray())
                .orElseGet(() -> new double[antennas]);
    }

    /** Whether any of the RF switch's impairments is on. */
    public static boolean hasSwitchImpairments(Settings frontEnd) {
        return OF_THE_SWITCH.stream().anyMatch(key -> isSet(frontEnd, key));
    }

    /** Judges what the keys' ranges cannot, such as the length of a list. */
    public static Support judge(Settings frontEnd, Antennas antennas, double sampleRate) {
        Support all = judgeRate(frontEnd, sampleRate).and(judgeDrops(frontEnd));
        for (Param<List<Double>> list : List.of(TX_GAINS_DB, TX_PHASES_DEG, TX_SKEWS_SAMPLES)) {
            all = all.and(judgeLength(frontEnd, list, "tx", antennas.tx()));
        }
        for (Param<List<Double>> list : List.of(RX_GAINS_DB, RX_PHASES_DEG, RX_SKEWS_SAMPLES, RX_NOISE_DB)) {
            all = all.and(judgeLength(frontEnd, list, "rx", antennas.rx()));
        }
        return all.and(judgeUnused(frontEnd, PA_SMOOTHNESS, PA_BACKOFF_DB))
                .and(judgeUnused(frontEnd, DROP_EVERY_SAMPLES, DROP_SAMPLES))
                .and(judgeUnused(frontEnd, DROP_REPORTED, DROP_SAMPLES));
    }

    private static Support judgeLength(Settings frontEnd, Param<List<Double>> list, String end, int antennas) {
        int given = each(frontEnd, list, antennas).length;
        return given == antennas
                ? Support.yes()
                : Support.no(
                                "has " + given + (given == 1 ? " value in " : " values in ") + list.name() + ", but "
                                        + end + " is " + antennas,
                                "Give one value for each antenna.")
                        .about(list.name());
    }

    private static Support judgeRate(Settings frontEnd, double sampleRate) {
        if (Math.abs(frontEnd.get(CFO_HZ)) > sampleRate / 2) {
            return Support.no(
                            "has a cfo_hz of " + text(frontEnd.get(CFO_HZ)) + ", beyond half the sample rate of "
                                    + text(sampleRate) + " Hz",
                            "Keep cfo_hz within ±" + text(sampleRate / 2) + ".")
                    .about(CFO_HZ.name());
        }
        double longestNs = Math.floor(MAX_SWITCH_SAMPLES / sampleRate * 1e9);
        if (frontEnd.get(SWITCH_SETTLING_NS) > longestNs) {
            return Support.no(
                            "has a switch_settling_ns of " + text(frontEnd.get(SWITCH_SETTLING_NS))
                                    + ", which is more than " + MAX_SWITCH_SAMPLES + " samples",
                            "Set switch_settling_ns to " + text(longestNs) + " or less.")
                    .about(SWITCH_SETTLING_NS.name());
        }
        return Support.yes();
    }

    private static Support judgeDrops(Settings frontEnd) {
        int lost = frontEnd.get(DROP_SAMPLES);
        int period = frontEnd.get(DROP_EVERY_SAMPLES);
        return lost < period
                ? Support.yes()
                : Support.no(
                                "would drop " + lost + " of every " + period + " samples, which leaves none",
                                "Set drop_every_samples above drop_samples.")
                        .about(DROP_SAMPLES.name());
    }

    private static Support judgeUnused(Settings frontEnd, Param<?> detail, Param<?> impairment) {
        return isSet(frontEnd, detail) && !isSet(frontEnd, impairment)
                ? Support.doubtful(
                                "has " + detail.name() + ", which does nothing without " + impairment.name(),
                                "Set " + impairment.name() + ", or remove " + detail.name() + ".")
                        .about(detail.name())
                : Support.yes();
    }

    private static boolean isSet(Settings frontEnd, Param<?> key) {
        return !frontEnd.find(key).equals(Settings.NONE.find(key));
    }

    private static String text(double value) {
        return new Value.Real(value).text();
    }
}
