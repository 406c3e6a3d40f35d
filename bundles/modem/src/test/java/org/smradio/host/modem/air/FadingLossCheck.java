package org.smradio.host.modem.air;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.modem.air.Multipath.Profile;

/**
 * The SNR that {@code lpsm.yaml} needs for a frame error rate of 10 % in Rayleigh fading, against that of a
 * {@link PerfectCsiReceiver} on the very same samples. {@code .ci/full room} runs it; {@code -Dsmradio.frames} sets the
 * number of draws.
 */
class FadingLossCheck {
    @ParameterizedTest(name = "{0} at {1} Hz")
    @CsvSource({"EVA, 70", "ETU, 300"})
    void lpsmNeedsAtMostTwoDecibelsMoreThanPerfectCsi(Profile profile, int dopplerHz) {
        ShippedLink link = new ShippedLink("lpsm");
        PerfectCsiReceiver reference = new PerfectCsiReceiver(link.bench.plan);
        int frames = Integer.getInteger("smradio.frames", 300);
        double[] perfect = new double[frames];
        double[] modem = new double[frames];
        double[] losses = new double[frames];
        for (int draw = 0; draw < frames; draw++) {
            SplittableRandom random = new SplittableRandom(draw);
            Air air = link.air(link.channel(profile, Multipath.RAYLEIGH, dopplerHz, random.nextLong()), random);
            Signal clean = air.carry(link.send(draw, 1));
            perfect[draw] = Thresholds.find(link, air, clean, reference.through(air, draw));
            modem[draw] = Thresholds.findForModem(link, air, clean, draw);
            losses[draw] = modem[draw] - perfect[draw];
        }
        double needed = Thresholds.atTenPercent(modem);
        double bound = Thresholds.atTenPercent(perfect);
        System.out.printf(
                "%s at %d Hz, %d frames: 10 %% are lost at %.2f dB, and with perfect CSI at %.2f dB."
                        + " The mean loss of a frame is %.2f +- %.2f dB.%n",
                profile, dopplerHz, frames, needed, bound, Thresholds.mean(losses), Thresholds.standardError(losses));
        assertThat(Thresholds.mean(losses)).as("perfect CSI is the better").isPositive();
        assertThat(needed - bound).isLessThanOrEqualTo(2);
    }
}
