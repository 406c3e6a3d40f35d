package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What the commands say of recordings that are coarse, cut or interrupted. */
class TrueReadingsIT extends InFelix {
    private static final String LINK = Lab.SC_FDMA + "receiver: mmse\nchannel: eva\nsnr_db: 35\ncode: conv\n";

    /** Δ²/6 lies 9.9 dB below −40 dBFS, and 300 of 512 bins hold 2.3 dB less of it. With 25 dB of SNR that is 12 dB. */
    @Test
    void eightBitsAtALowLevelLimitTheSnr() throws Exception {
        Lab lab = Lab.of(host, dir, Files.readString(Path.of("../experiments/link/lpsm.yaml")));
        String radio = "--radio=" + lab.recording("air");
        lab.succeed(
                "tx",
                radio,
                "--seconds=0.1",
                "--through-channel",
                "snr_db=25",
                "front_end.level_db=-26",
                "radio.datatype=ci8");
        Lab.Report sound = lab.sound(radio);
        assertThat(sound.number("/snr_db")).isCloseTo(12, within(1.0));
        assertThat(sound.finished().out())
                .contains("limited by quantisation noise")
                .doesNotContain("No problem was found", "Multipath past", "Distortion");
        assertThat(lab.succeed("rx", radio).out()).containsPattern("SNR 1[12]\\.\\d dB");
    }

    @Test
    void soundNamesDistortion() throws Exception {
        Lab.Report sound = Lab.of(host, dir, LINK).sound("--seconds=0.1", "front_end={iq_gain_db: 2, cfo_hz: 20000}");
        // The image lies 20·log10((g − 1)/(g + 1)) below the signal, and fades apart from it.
        assertThat(sound.number("/snr_db")).isCloseTo(18.8, within(1.5));
        assertThat(sound.finished().out()).contains("Distortion limits the SNR");
    }

    @Test
    void aCutRecordingIsDecodedAndFailsEveryCommand() throws Exception {
        Lab lab = record("seed=1");
        try (RandomAccessFile data =
                new RandomAccessFile(dir.resolve("air.sigmf-data").toFile(), "rw")) {
            data.setLength(data.length() / 2 / 4096 * 4096);
        }
        for (String command : new String[] {"rx", "sound", "run"}) {
            Program.Finished finished = command.equals("run")
                    ? lab.run("run", "--from=" + lab.recording("air"), "snr_db=[20, 50]")
                    : lab.run(command, "--radio=" + lab.recording("air"));
            assertThat(finished.status()).as(finished.toString()).isEqualTo(1);
            assertThat(finished.err()).contains("air.sigmf-data is cut short");
            assertThat(finished.out()).containsPattern("[1-9] ok, 0 bad, 0 lost|Frames +[1-9] in|Wrote results");
        }
    }

    @Test
    void framesThatARecordingHasLostCountEverywhere() throws Exception {
        Lab lab = record("seed=1");
        long sent = Math.round(lab.sound("--radio=" + lab.recording("air")).number("/frames"));
        try (RandomAccessFile data =
                new RandomAccessFile(dir.resolve("air.sigmf-data").toFile(), "rw")) {
            data.seek(data.length() / 2);
            data.write(new byte[(int) data.length() / 3]);
        }
        Lab.Report sound = lab.sound("--radio=" + lab.recording("air"));
        long lost = Math.round(sound.number("/frames_lost"));
        assertThat(lost).isGreaterThan(1).isEqualTo(sent - Math.round(sound.number("/frames")));
        assertThat(sound.finished().out()).contains(lost + " of " + sent + " frames were not found");
        Lab.Report run = lab.results("--from=" + lab.recording("air"), "snr_db=[20, 50]");
        assertThat(run.number("/curves/0/points/0/blocks")).isEqualTo(sent);
        assertThat(run.number("/curves/0/points/0/ber")).isGreaterThanOrEqualTo(0.5 * lost / sent);
        assertThat(run.finished().err()).contains(lost + " of " + sent + " frames are missing");
    }

    @Test
    void aRecordingThatStartsAndEndsBetweenTwoControlFramesReplaysWhole() throws Exception {
        Lab lab = record("modulation=16qam");
        try (RandomAccessFile data =
                new RandomAccessFile(dir.resolve("air.sigmf-data").toFile(), "rw")) {
            data.write(new byte[(int) data.length() / 2]);
        }
        assertThat(lab.succeed("rx", "--radio=" + lab.recording("air")).out()).containsPattern("[1-9] ok, 0 bad");
    }

    private Lab record(String change) throws Exception {
        Lab lab = Lab.of(host, dir, LINK);
        lab.succeed("tx", "--radio=" + lab.recording("air"), "--seconds=0.15", "--through-channel", change);
        return lab;
    }
}
