package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.HackrfStandIn;
import org.smradio.launcher.Program.Finished;

/**
 * The shipped half-symbol link through the real libhackrf and an Opera Cake. Each transmission fits the driver's ring
 * and the link's queue, so it is whole however slow the machine is.
 */
class HackrfLinksIT {
    private static final String FILE =
            Program.HOME.resolve("experiments/link/hackrf.yaml").toString();
    private static final Map<String, String> ENVIRONMENT = Map.of(
            HackrfStandIn.JOURNAL, "journal", "SMRADIO_VECTOR", "off", "SMRADIO_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    @TempDir
    Path folder;

    private Finished link(String bench, String... more) throws Exception {
        List<String> args = new ArrayList<>(List.of("link", FILE, "--out", "out"));
        args.addAll(List.of("--radio", "hackrf:a0", "--rx-radio", "hackrf:a2"));
        for (String setting : List.of("frequency_hz=2.45e9", "tx_gain_db=0", "timeout_s=60")) {
            args.addAll(List.of("--set", "radio." + setting));
        }
        args.addAll(List.of(more));
        HackrfStandIn boards = new HackrfStandIn("0.cakes=1 mixed=1 noise=0.7 speed=0.2 lockstep=1 " + bench);
        return Program.with(boards, folder, ENVIRONMENT, args.toArray(String[]::new))
                .await();
    }

    @Test
    void aFileCrossesWithHalfSymbolAndASwitchWhoseOffsetIsCorrected() throws Exception {
        byte[] bytes = new byte[20_000];
        new Random(6).nextBytes(bytes);
        Path sent = Files.write(folder.resolve("sent"), bytes);

        Finished run = link(
                "switch_lead=-200", "--send", "sent", "--receive", "received", "--set", "switch.offset_samples=200");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("received")).hasSameBinaryContentAs(sent);
        assertThat(Files.readAllLines(folder.resolve("journal")))
                .contains("0.starts=1", "0.mode=0", "0.cake_mode=0", "0.tx_limit=0", "2.mode=0");
    }

    @Test
    void theLinkLocksAgainAfterAnUnderrunAndAnOverrun() throws Exception {
        Finished run = link("0.shortfall_at=400000 2.shortfall_at=800000", "--seconds", "0.15");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(folder.resolve("journal"))).contains("0.starts=2", "2.starts=2");
        Map<String, Object> result = JsonText.map(folder.resolve("out/link.json"));
        int sent = (Integer) result.get("frames_sent");
        assertThat(sent).isGreaterThan(7);
        assertThat((Integer) result.get("frames_ok")).isBetween(sent - 4, sent - 1);
        assertThat((Integer) result.get("overflows")).isPositive();
    }

    @Test
    void anUnpluggedReceiverEndsTheLinkWithAMessageAndAWholeRecording() throws Exception {
        Finished run = link("2.unplug_at=300000", "--record", "sigmf:heard");

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("Is it unplugged?").doesNotContain("\tat ");
        assertThat(JsonText.map(folder.resolve("heard.sigmf-meta"))).containsKey("captures");
        assertThat(Files.readAllLines(folder.resolve("journal"))).doesNotContain("0.mode=2", "0.cake_mode=2");
    }

    @Test
    void theShippedFileRadiatesNothingByItself() throws Exception {
        String[] args = {"tx", FILE, "--radio", "hackrf:a0"};

        Finished run =
                Program.with(new HackrfStandIn(), folder, ENVIRONMENT, args).await();

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("transmits nothing without radio.frequency_hz and radio.tx_gain_db");
        assertThat(folder.resolve("journal")).doesNotExist();
    }
}
