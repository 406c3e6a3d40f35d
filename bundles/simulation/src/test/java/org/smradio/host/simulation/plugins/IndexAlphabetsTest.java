package org.smradio.host.simulation.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

class IndexAlphabetsTest {
    private static final String LINK = """
            {snr_db: 6, tx: 2, rx: 1, modulation: qpsk, waveform: flat, channel: rayleigh, receiver: ml,
             stop: {blocks: 100000}}
            """;

    @TempDir
    Path folder;

    @Test
    void sskOnTwoAntennasMeetsTheClosedFormWhateverTheModulation() {
        ErrorTally tally = Links.simulate(LINK, "precoder=ssk");

        // The two vectors are √2 apart, so this is BPSK on one Rayleigh branch at half the SNR.
        double snr = Math.pow(10, 0.6) / 2;
        assertThat(Links.ber(tally))
                .isCloseTo((1 - Math.sqrt(snr / (1 + snr))) / 2, within(4 * Links.standardError(tally)));
        assertThat(tally.bits()).isEqualTo(100_000);
        assertThat(Links.simulate(LINK, "precoder=ssk", "modulation=64qam")).isEqualTo(tally);
    }

    @Test
    void gsmWithOwnPointsCountsOnlyThePatternsBitsAsSpatial() {
        ErrorTally one = Links.simulate(LINK, "precoder={type: gsm, active: 1, points: own}");
        ErrorTally two = Links.simulate(LINK, "tx=4", "stop.blocks=100", "precoder={type: gsm, points: own}");

        assertThat(one.spatialBitErrors())
                .isEqualTo(Links.simulate(LINK, "precoder=sm").spatialBitErrors());
        assertThat(two.rawBits()).isEqualTo(100 * (2 + 2 * 2));
        assertThat(two.spatialBits()).isEqualTo(100 * 2);
    }

    @Test
    void aCodebookOfUnitVectorsAndGsmWithOneActiveAntennaAreSm() throws IOException {
        Path file = Files.writeString(folder.resolve("sm.csv"), "1,0\n0,1\n");
        ErrorTally sm = Links.simulate(LINK, "precoder=sm");

        assertThat(sm.bitErrors()).isPositive();
        assertThat(Links.simulate(LINK, "precoder={type: gsm, active: 1}")).isEqualTo(sm);
        assertThat(Links.simulate(LINK, "precoder={type: codebook, rows: spatial, file: '" + file + "'}"))
                .isEqualTo(sm);
    }
}
