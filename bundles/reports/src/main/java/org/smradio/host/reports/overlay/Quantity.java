package org.smradio.host.reports.overlay;

import java.util.List;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.InformationFigure;
import org.smradio.host.reports.ResultFigure;
import org.smradio.host.reports.figure.Label;

/**
 * The physical quantity in a column.
 *
 * @param key the same for all spellings; empty if the column does not say, and so fits any axis
 * @param name as it was written
 */
record Quantity(String key, String name) {
    static final Quantity UNNAMED = new Quantity("", "");
    static final String SNR = "snr_db";
    static final String EBN0 = "ebn0_db";
    static final String REQUIRED_EBN0 = "requiredebn0db";
    static final String HERTZ = "frequency_hz";
    static final String PRIOR = "i_a";
    static final String EXTRINSIC = "i_e";

    /** Only a run says what the unit is, so a table's throughput keeps its own heading. */
    static final Quantity THROUGHPUT = new Quantity("throughput", "Throughput (bits per channel use)");

    private static final Quantity INFORMATION_RATES = new Quantity("information_rates", "Rate (bits per channel use)");

    /** In the order in which they are taken for x. */
    static final List<String> USUAL_X = List.of(PRIOR, SNR, EBN0, "papr_db", HERTZ);

    /** In the order in which they are taken for y. */
    static final List<String> USUAL_Y =
            List.of("ber", "ccdf", "psd_db", "aclr_db", "ser", "bler", "requiredsnrdb", "gmi", EXTRINSIC);

    private record Known(String key, String spellings, Label title) {}

    private static final List<Known> KNOWN = List.of(
            new Known(
                    SNR,
                    ratio("snr|snrpersymbol|signaltonoiseratio|(snr)?es(over|to|by)?n[0o]"),
                    ResultFigure.energyOverNoise("s")),
            new Known(EBN0, ratio("snrperbit|snrb|(snr)?eb(over|to|by)?n[0o]"), ResultFigure.energyOverNoise("b")),
            new Known("measuredsnrdb", "measuredsnrdb", Label.of("Measured SNR (dB)")),
            new Known("papr_db", "papr0?(db)?", Label.of("PAPR (dB)")),
            new Known(HERTZ, "freq(uency)?hz", Label.of("Frequency (MHz)")),
            new Known("ber", "ber|biterror(rate|ratio|probability)", Label.of("Bit error rate")),
            new Known("ser", "ser|symbolerror(rate|ratio|probability)", Label.of("Symbol error rate")),
            new Known(
                    "bler", "bler|fer|(block|frame|packet)error(rate|ratio|probability)", Label.of("Block error rate")),
            new Known(
                    "requiredsnrdb",
                    "requiredsnrdb",
                    ResultFigure.energyOverNoise("s").plain(" needed")),
            new Known(
                    REQUIRED_EBN0,
                    REQUIRED_EBN0,
                    ResultFigure.energyOverNoise("b").plain(" needed")),
            new Known("mi", "mi|mutualinformation", Label.of("Mutual information (bits per channel use)")),
            new Known("gmi", "gmi", Label.of("GMI (bits per channel use)")),
            new Known("gmiunscaled", "gmiunscaled", Label.of("Unscaled GMI (bits per channel use)")),
            new Known(PRIOR, "ia", InformationFigure.EXIT_X),
            new Known(EXTRINSIC, "ie", InformationFigure.EXIT_Y),
            new Known("ccdf", "ccdf", Label.of("CCDF")),
            new Known("psd_db", "psd(db)?", Label.of("Power density (dB)")),
            new Known("aclr_db", "aclr(db)?", Label.of("ACLR (dB)")),
            new Known("evm_db", "evm(in)?db", Label.of("EVM (dB)")),
            new Known("evm_percent", "evmpercent", Label.of("EVM (%)")));

    /** With what papers and MATLAB's examples write around it. */
    private static String ratio(String spellings) {
        return "(average|avg|mean)?(" + spellings + ")(vec|range|values)?(in)?(dbs?)?(vec)?";
    }

    /** A swept key equals its last part, so that {@code channel.doppler_hz} meets a user's {@code doppler_hz}. */
    static Quantity of(String name) {
        String folded = Words.fold(
                name.replaceFirst("^[a-z_]+\\.(?=[a-z_]+$)", "").replaceAll("\\\\(frac|mathrm|text|rm)", ""));
        if (folded.matches("[xy]?|var\\d+|\\d+")) {
            return UNNAMED;
        }
        return new Quantity(
                KNOWN.stream()
                        .filter(known -> folded.matches(known.spellings))
                        .map(Known::key)
                        .findFirst()
                        .orElse(folded),
                name);
    }

    /** What several columns of one source are on their common axis. */
    static Quantity ofSeveral(List<Quantity> all) {
        return all.stream().allMatch(Quantity::isInformationRate) ? INFORMATION_RATES : UNNAMED;
    }

    boolean isNamed() {
        return !key.isEmpty();
    }

    Label title() {
        return KNOWN.stream()
                .filter(known -> known.key.equals(key))
                .map(Known::title)
                .findFirst()
                .orElse(Label.of(Words.printable(name, 50)));
    }

    boolean isInDecibels() {
        return key.matches(".*db[mci]?");
    }

    boolean isRate() {
        return key.matches("ber(spatial|symbol)?|ser|bler|ccdf");
    }

    /** Information, and so throughput, takes a linear axis, even where it lies between 0 and 1. */
    boolean isInformation() {
        return isInformationRate() || key.matches("i_[ae]|throughput");
    }

    private boolean isInformationRate() {
        return key.matches("g?mi|gmiunscaled|information_rates");
    }
}
