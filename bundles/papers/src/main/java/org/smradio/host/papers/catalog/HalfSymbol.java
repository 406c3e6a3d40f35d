package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Estimate;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.reports.figure.Sample;

/** The half-symbol paper. Its text gives no number from Fig. 4, so its claims are read at levels of our choice. */
public final class HalfSymbol {
    private static final Level BER = Level.ber(1e-3);
    private static final String THRESHOLD = "Half-symbol, threshold";
    private static final String PAIR_ML = "Half-symbol, pair-ml";
    private static final String SM_OFDM = "SM-OFDM";
    private static final String SLOW = ", doppler_hz=0.02";

    private HalfSymbol() {}

    public static Paper paper() {
        return new Paper(
                "half-symbol",
                "Half-symbol SM-OFDM",
                "Lizarraga et al., \"A Method to Shorten Signals in SM-OFDM\"",
                List.of(figure4(), floors(), delays()));
    }

    private static PaperFigure figure4() {
        return PaperFigure.of(
                "half-symbol-4",
                Claim.diversity(
                                "The scheme copes with the frequency-selective channel, with no error floor at 0.02 Hz",
                                1,
                                Level.ber(1e-2),
                                THRESHOLD + SLOW)
                        .withPaper("adequately mitigates"),
                Claim.ahead("The scheme has a higher BER than SM-OFDM", BER, SM_OFDM + SLOW, THRESHOLD + SLOW)
                        .withPaper("some degradation"),
                Claim.gap(
                                "That loss is due to the minimum distance of the sum constellation, so a better detector gains little",
                                0,
                                BER,
                                PAIR_ML + SLOW,
                                THRESHOLD + SLOW)
                        .withPaper("due to the constellation")
                        .withNote("With the same constellation, pair-ml matches SM-OFDM at this BER."));
    }

    private static PaperFigure floors() {
        return PaperFigure.of(
                "half-symbol-4-doppler",
                Claim.of(
                                "The scheme is less sensitive than SM-OFDM to 200 Hz of Doppler, measured as the equivalent noise power",
                                "slightly less",
                                results -> ClaimResult.each(curve -> lessSensitive(results, curve), THRESHOLD, PAIR_ML))
                        .withNote(
                                "With the threshold receiver, the whole curve lies above that of SM-OFDM, including the error floor."));
    }

    private static ClaimResult lessSensitive(MeasuredCurves results, String curve) {
        return Claim.lead(dopplerAsNoise(results, SM_OFDM).minus(dopplerAsNoise(results, curve)));
    }

    /**
     * The noise I that would cause a curve's floor, in dB against the signal. At diversity 1 the BER is c·(N0 + I): the
     * first point has both terms, and the last only I.
     */
    private static Estimate dopplerAsNoise(MeasuredCurves results, String curve) {
        List<Sample> points = results.samples(curve, BER.rate());
        if (points.size() < 2) {
            return Estimate.UNKNOWN;
        }
        Sample noisy = points.get(0);
        Sample floor = points.get(points.size() - 1);
        return decibels(floor, 0).minus(decibels(noisy, floor.y())).minus(Estimate.of(noisy.x(), 0));
    }

    private static Estimate decibels(Sample sample, double less) {
        return !sample.upperBound() && sample.low() > less
                ? new Estimate(
                        10 * Math.log10(sample.y() - less),
                        10 * Math.log10(sample.low() - less),
                        10 * Math.log10(sample.high() - less))
                : Estimate.UNKNOWN;
    }

    private static PaperFigure delays() {
        return PaperFigure.of("half-symbol-4-delays", roundingGain("threshold"), roundingGain("pair-ml"));
    }

    private static Claim roundingGain(String receiver) {
        return Claim.gap(
                        "With " + receiver + ", rounding the delays to whole samples gains less than 1 dB",
                        0,
                        BER,
                        "Half-symbol, whole samples, " + receiver,
                        "Half-symbol, paper's delays, " + receiver)
                .withPaper("not stated; our check");
    }
}
