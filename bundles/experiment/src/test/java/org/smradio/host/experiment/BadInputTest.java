package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;

@Timeout(120)
class BadInputTest extends ReaderFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            reciever: zf                        | 9 | unknown key "reciever"           | Did you mean receiver?
            snr: 4                              | 9 | unknown key "snr"                | Did you mean snr_db?
            doppler: 4                          | 9 | unknown key "doppler"            | Did you mean channel.doppler_hz?
            subcarriers: 36                     | 9 | is a parameter of waveform       | waveform.subcarriers
            blocks: 36                          | 9 | is a parameter of stop           | stop.blocks
            receiver: mmes                      | 8 | unknown receiver "mmes"          | Did you mean mmse?
            precoder: ZP-SC                     | 5 | zp-sc is a waveform, not a prec  | Write waveform: zp-sc.
            precoder: OFDM                      | 5 | ofdm is a waveform, not a prec   | Write waveform: ofdm.
            channel: {type: etu, dopler_hz: 5}  | 7 | has no parameter "dopler_hz"     | Did you mean doppler_hz?
            channel: {type: etu, rx: 5}         | 7 | has no parameter "rx"            | beside channel
            channel: {type: etu, fft: 5}        | 7 | has no parameter "fft"           | waveform.fft
            channel: {doppler_hz: 5}            | 7 | but no type                      | awgn
            channel: {type: etu, coherence: blok} | 7 | coherence cannot be "blok"     | Did you mean block?
            channel: {type: etu, doppler_hz: 5 ms} | 7 | is in Hz, not in "ms"         | kHz
            channel: {type: etu, doppler_hz:5}  | 7 | has no parameter                 | a colon and a space
            waveform: ofdm                      | 6 | needs the parameter subcarriers  | from 1 to 4096
            waveform.subcarriers: 12            | 9 | duplicate key                    | Keep one
            modulation: [qpsk, 16qam]           | 4 | it is a list                     | sweep: {modulation:
            modulation:                         | 4 | it is empty                      | Give a name
            TX: 4                               | 9 | already given at uplink.yaml:2   | Keep one
            ebn0_db: 4                          | 9 | both snr_db and ebn0_db          | Keep one
            snr_db: .nan                        | 1 | must be a finite number          | from -100 to 200 dB
            snr_db: [0, -.inf]                  | 1 | must be a finite number          | from -100 to 200 dB
            snr_db: NaN                         | 1 | must be a finite number          | from -100 to 200 dB
            snr_db: 1e999                       | 1 | too high                         | from -100 to 200 dB
            snr_db: 1e999999999                 | 1 | must be a finite number          | from -100 to 200 dB
            channel: {type: etu, doppler_hz: 1e-320} | 7 | at least 1e-100 in size     | Write 0
            snr_db: 4,5                         | 1 | ambiguous                        | 4.5
            snr_db: [0,5, 1,5]                  | 1 | ambiguous                        | 4.5
            snr_db: [0 100]                     | 1 | one number or several            | with commas
            snr_db: 4 Hz                        | 1 | is in dB, not in "Hz"            | dB
            snr_db: []                          | 1 | empty list                       | at least one
            snr_db: 0:0:4                       | 1 | never reaches its end            | 0:2:14
            snr_db: 4:0                         | 1 | never reaches its end            | 0:2:14
            snr_db: 0:14:2                      | 1 | longer than its whole range      | from:step:to
            snr_db: 0:1e-9:10                   | 1 | more than 1000 values            | longer step
            snr_db: {from: 0, too: 4}           | 1 | no key "too"                     | Did you mean to?
            snr_db: [0, 4                       | 1 | not valid YAML                   | Close the bracket
            stop: {blocks: 1,000}               | 9 | "1,000", in which the comma is   | 1000
            stop: {blocks: 1,000,000, ber: 1}   | 9 | "1,000,000", in which the comma  | 1000
            stop: {blocks: 5, max_blocks: 9}    | 9 | both blocks and max_blocks       | exact number
            stop: {blocks: 0}                   | 9 | too low                          | from 1
            stop: 1000                          | 9 | must be a map                    | {blocks:
            seed: 1e19                          | 9 | too high                         | whole number
            tx: 65                              | 2 | too high                         | from 1 to 64
            rx: 2.5                             | 3 | cannot be "2.5"                  | whole number
            rx: [2, 4]                          | 3 | cannot be a list                 | sweep
            rx: 4 dB                            | 3 | has no unit                      | whole number
            code: ldpc                          | 9 | unknown code "ldpc"              | none
            estimator: zf                       | 9 | a receiver, not an estimator     | perfect
            version: 2                          | 9 | format version 2                 | Update smradio
            measure: {type: papr, antenna: 2}   | 9 | antennas count from 0            | at most 1
            measure: {oversampling: 2}          | 9 | measure ber has no parameter     | papr
            curves: [{}, {measure: papr}]       | 9 | ber and others papr              | separate file
            curves: [{title: a}]                | 9 | applies to the whole file        | label
            curves: [lpsm]                      | 9 | must be a map                    | label
            curves: [{label: a, b}]             | 9 | unknown key "b"                  | quotes
            sweep: {}                           | 9 | names no key                     | Write it like
            target: 0.01                        | 9 | must be a map                    | bler: 1e-2
            target: {ber: 0.1, bler: 0.1}       | 9 | both ber and bler                | Keep one
            target: {ber: 0}                    | 9 | too low                          | 1e-12
            sweep: {doppler_hz: [2]}            | 9 | is a parameter of channel        | channel.doppler_hz
            sweep: {channel.dopler: [2]}        | 9 | has no parameter "dopler"        | doppler_hz
            sweep: {snr_db: [2]}                | 9 | cannot be swept                  | directly
            sweep: {rx: [1,000]}                | 9 | ambiguous                        | 1000
            title: a: b                         | 9 | not valid YAML                   | quotes
            title: "a                           | 9 | not valid YAML                   | Close the quote
            title: "C:\\users\\me"              | 9 | not valid YAML                   | single quotes
            title: !!python/object x            | 9 | has no meaning                   | Remove
            title: *nothing                     | 9 | has no anchor                    | quotes
            curves: &self [*self]               | 9 | inside the value                 | Write the value out
            """)
    void aFaultGetsItsLineCauseAndFix(String line, int number, String cause, String fix) {
        List<String> message = refusal(link(line)).lines().toList();

        assertThat(message).hasSize(2);
        assertThat(message.get(0)).startsWith("uplink.yaml:" + number + ": ").contains(cause);
        assertThat(message.get(1)).contains(fix);
    }

    @Test
    void aMissingKeyIsNamed() {
        assertThat(refusal(LINK.replace("channel: etu\n", ""))).contains("channel is missing", "awgn");
        assertThat(refusal(LINK.replace("snr_db: [0, 4]\n", ""))).contains("snr_db is missing");
    }

    @Test
    void aNewerVersionIsReportedBeforeItsUnknownKeys() {
        assertThat(refusal("novelty: 1\nversion: 2\n")).startsWith("uplink.yaml:2: this file is in format version 2");
    }

    @Test
    void faultsOfLayoutPointToTheirLine() {
        assertThat(refusal(LINK + "stop:\n\tblocks: 5\n"))
                .startsWith("uplink.yaml:10: this line is indented with a tab");
        assertThat(refusal(LINK + "---\n" + LINK)).startsWith("uplink.yaml:9: a second YAML document");
        assertThat(refusal(LINK.replace("tx: 2", "tx:2")))
                .startsWith("uplink.yaml:2:")
                .contains("a colon and a space");
        assertThat(refusal("// uplink\n" + LINK)).startsWith("uplink.yaml:1:").contains("Start a comment with #");
        assertThat(refusal("tx:2\n" + LINK)).startsWith("uplink.yaml:1:").contains("a colon and a space");
    }

    @Test
    void whatIsNoExperimentIsSaidToBeNone() throws IOException {
        assertThat(refusal("")).startsWith("uplink.yaml:1: the file is empty");
        assertThat(refusal("# only this\n")).contains("the file is empty");
        assertThat(refusal("curve,snr_db\na,1\n")).contains("an experiment is a map of keys");
        assertThatThrownBy(() -> read(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0}))
                .hasMessageContaining("uplink.yaml: the file is not text in UTF-8");
        assertThatThrownBy(() -> ExperimentReader.read(folder, List.of(), catalog))
                .hasMessageContaining("this is a folder");
        assertThatThrownBy(() -> ExperimentReader.read(folder.resolve("uplink.yml"), List.of(), catalog))
                .hasMessageContainingAll("no such file", "Did you mean uplink.yaml?");
        Files.createFile(folder.resolve("uplink2"));
        assertThatThrownBy(() -> ExperimentReader.read(folder.resolve("uplink"), List.of(), catalog))
                .hasMessageContaining("Did you mean uplink.yaml?");
    }

    @Test
    void anAliasBombIsRefused() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int level = 1; level < 40; level++) {
            bomb.append("a%s: &a%s [*a%s, *a%s]\n".formatted(level, level, level - 1, level - 1));
        }

        assertThat(refusal(bomb.toString())).contains("alias", "more than 100000 values");
    }

    @Test
    void eachLimitIsStated() {
        assertThat(refusal("tx: " + "[".repeat(500_000))).contains("nested more than 20 deep");
        assertThat(refusal("#".repeat(2 << 20))).contains("larger than 1 MB");
        assertThat(refusal(link("snr_db: 0:0.1:99", "sweep: {rx: 1:30}"))).contains("more than 20000 points");
        assertThat(refusal(link("receiver: [zf, mmse]", "sweep: {seed: 1:600}")))
                .contains("more than 1000 curves");
        assertThat(refusal(link("curves: [" + "{}, ".repeat(999) + "]", "sweep: {seed: 1:1000}")))
                .contains("more than 5000 links");
    }

    @Test
    void aMessageNeverEchoesControlCharactersOrLongText() {
        String text = "\"\\e[2J\\a\\u202e\\n" + "x".repeat(900) + "\"";
        for (String line : List.of(
                text + ": 1", "rx: " + text, "channel: " + text, "channel: {type: measured, file: " + text + "}")) {
            assertThat(refusal(link(line)))
                    .hasSizeLessThan(600)
                    .hasLineCount(2)
                    .doesNotContain("\033", "\007", "\u202e");
        }
        assertThat(refusal(LINK, "rx=\033" + "9".repeat(5000)))
                .hasSizeLessThan(300)
                .doesNotContain("\033");
        assertThat(refusal(link("channel: " + "x".repeat(900_000)))).hasSizeLessThan(300);
    }

    @Test
    @Timeout(1200) // .ci/full reads a hundred times the files.
    void aDamagedFileIsReadOrRefusedWithItsLine() {
        String text = LINK + """
                stop: {blocks: 1e3}
                sweep: {channel.doppler_hz: 0:5:10}
                curves:
                  - &a {label: "A", receiver: [zf, {type: immse, errors: 2}]}
                  - <<: *a
                    label: B
                """;
        String typos = "{}[]:,-&*!|>'\"#%@?\\ \n\t.0e/=<~";
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 2000 * Integer.getInteger("smradio.effort", 1); trial++) {
            StringBuilder damaged = new StringBuilder(text);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(damaged.length());
                damaged.replace(
                        at, at + random.nextInt(4), String.valueOf(typos.charAt(random.nextInt(typos.length()))));
            }
            try {
                assertThat(read(damaged.toString()).curves()).isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as(damaged.toString()).matches("uplink\\.yaml:[1-9]\\d*: .+\\.\n.+\\.");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
