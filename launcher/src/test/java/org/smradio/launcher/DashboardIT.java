package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.smradio.hw.standins.Prerequisites;

/** One visit to the dashboard of one link, in a real browser. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    /** As many antennas at each end, where zero forcing is poor. Uncoded, so that every frame shows it. */
    private static final String EXPERIMENT = """
            {title: "%s", tx: 4, rx: 4, modulation: qpsk, precoder: lpsm, receiver: zf, channel: epa, snr_db: 18,
             waveform: {type: sc-fdma, subcarriers: 36, fft: 64, spacing_hz: 60000}, frame: {symbols: 32}}
            """.formatted(MARKUP);

    private static final String PATIENT = "--hang-seconds=600";
    private static final int FRAMES = 60;
    private static final String SELECT_ALL = Keys.chord(Keys.CONTROL, "a");

    @TempDir
    private static Path dir;

    private static Browser browser;
    private static LiveLink link;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(dir);
        Files.createDirectory(dir.resolve("deploy"));
        Files.writeString(dir.resolve("link.yaml"), EXPERIMENT);
        link = LiveLink.brief(dir, "link.yaml", "--port=0", "--deploy=deploy", PATIENT);
    }

    @AfterAll
    static void close() throws Exception {
        if (link != null) {
            link.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    private static String shipped(String name) {
        return Path.of("../experiments/link", name).toAbsolutePath().toString();
    }

    /** Of the receiver that delivers, as its row shows it once it has decoded enough frames. */
    private static double bitErrorRate(String receiver) throws Exception {
        String[] cells = browser.awaitText("#receiver-rows .primary td", text -> {
                    String[] now = text.split("\n", -1);
                    return now[0].startsWith(receiver + " ")
                            && Integer.parseInt(now[2].replaceAll(".* of |,", "")) >= FRAMES;
                })
                .split("\n", -1);
        StringBuilder number = new StringBuilder();
        for (char digit : cells[1].replace("×10⁻", "e-").toCharArray()) {
            int raised = "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit);
            number.append(raised < 0 ? digit : (char) ('0' + raised));
        }
        return Double.parseDouble(number.toString());
    }

    @Test
    @Order(1)
    void withoutTheTokenItAsksForIt() throws Exception {
        browser.open(link.dashboard().replaceAll("#.*", ""));
        browser.awaitText("#state", "Needs the token");

        browser.type("#token", link.dashboard(), Keys.ENTER);

        browser.awaitText("#state", "Live");
        browser.assertNoComplaints();
    }

    @Test
    @Order(2)
    void everyPlotMoves() throws Exception {
        browser.open(link.dashboard());
        browser.awaitText("#spatial .note", "of 1,024 wrong");
        assertThat(browser.address()).doesNotContain("token");

        for (String plot : List.of("#trace", "#waterfall", "#constellation", "#spatial", "#response", "#errors")) {
            String first = browser.read(plot + " canvas", "element.toDataURL()");
            assertThat(first).as(plot).isNotEmpty();
            LiveLink.await(
                    () -> !browser.read(plot + " canvas", "element.toDataURL()").equals(first));
        }
        browser.assertNoComplaints();
    }

    @Test
    @Order(3)
    void oneClickSwapsTheReceiverAndTheErrorsFall() throws Exception {
        double before = bitErrorRate("zf");
        browser.awaitText(".delivers", "ep");
        assertThat(browser.text(".delivers").lines()).contains("zf", "mmse").doesNotContain("pair-ml", "pic-sic");

        browser.click("#delivers-ep");

        // One deep fade can spoil the first frames' rate, and which frames those are depends on the clock.
        LiveLink.await(() -> bitErrorRate("ep") < before / 4);
        browser.awaitText("#event-list", "receiver zf → ep");
        browser.click("#delivers-ep");
        browser.type("#shadows-zf", Keys.SPACE);
        browser.awaitText("#receiver-rows .shadow", "zf");
        assertThat(link.count("swap_count"))
                .as("a click on the present receiver is no swap")
                .isEqualTo(2);
        assertThat(browser.read(":focus", "element.id")).isEqualTo("shadows-zf");
        assertThat(browser.text("#readout-lost")).isEqualTo("0");
        browser.assertNoComplaints();
    }

    @Test
    @Order(4)
    void aFormIsJudgedAsItIsTyped() throws Exception {
        browser.type("#stage-channel", Keys.ENTER);
        browser.type("[name=k_factor_db]", MARKUP);
        browser.awaitText("#stage-verdict", "<img src=x");
        assertThat(browser.read("#stage-apply", "element.disabled")).isEqualTo("true");

        browser.type("[name=k_factor_db]", SELECT_ALL, "3");
        browser.click("#stage-apply");
        browser.awaitText("#event-list", "channel k_factor_db 3");
        LiveLink.await(() -> browser.read("#stage-dialog", "element.open").equals("false"));
        browser.type("#knob-snr_db", SELECT_ALL, "30", Keys.ENTER);
        browser.awaitText("#event-list", "snr_db 18 → 30");

        assertThat(link.get("status"))
                .containsEntry("/settings/channel/k_factor_db", "3")
                .containsEntry("/settings/snr_db", "30");
        browser.assertNoComplaints();
    }

    @Test
    @Order(5)
    void jarsAppearAndTheirMarkupStaysText() throws Exception {
        Path classes = PluginJar.compile(Files.createDirectory(dir.resolve("classes")));
        Files.write(
                dir.resolve("deploy/mine.jar"),
                new PluginJar(classes, "mine", 1).fact("build", MARKUP).bytes());
        Files.write(
                dir.resolve("deploy/" + MARKUP + ".jar"),
                new PluginJar(classes, MARKUP, 1)
                        .header("Bundle-SymbolicName", "org.example.odd")
                        .bytes());

        browser.awaitText("#bundle-rows", text -> text.contains("org.example.mine") && text.contains("failed"));
        browser.awaitText(".delivers", "mine");
        browser.click("#stage-receiver");
        browser.click("#stage-plugin option[value=mine]");
        browser.awaitText("#stage-summary", MARKUP);
        browser.click("#stage-cancel");

        assertThat(browser.text("#bundle-rows")).contains(MARKUP + ".jar");
        assertThat(browser.text("#title")).isEqualTo(MARKUP);
        assertThat(browser.read("img", "element.getAttribute('src')")).isEqualTo("/icon.svg");
        browser.assertNoComplaints();
    }

    @Test
    @Order(6)
    void itRecordsAndSavesWhatOtherCommandsTake() throws Exception {
        browser.click("#record");
        browser.type("#record-name", SELECT_ALL, "heard", Keys.ENTER);
        browser.awaitText("#record", "Stop recording");
        browser.awaitText("#recording-list", text -> text.matches("● .* of air time, [\\d.]+ [kMG]B.*"));
        browser.click("#record");
        browser.awaitText("#record", "Record…");
        browser.awaitText("#recording-list", text -> !text.contains("●"));
        Path samples = dir.toRealPath().resolve("heard.sigmf-data");
        Map<String, String> status = link.get("status");
        assertThat(browser.text("#recording-list")).endsWith(samples.toString());
        assertThat(Long.parseLong(status.get("/recordings/0/bytes")))
                .isEqualTo(Files.size(samples) + Files.size(dir.resolve("heard.sigmf-meta")));
        // Four antennas at 3.84 MS/s, with 8 bytes for each sample.
        assertThat(Double.parseDouble(status.get("/recordings/0/seconds")))
                .isCloseTo(Files.size(samples) / (4 * 8 * 3.84e6), within(1e-9));

        browser.click("#save");
        Path saved = dir.resolve("img-src-x-onerror-alert-1.yaml");
        LiveLink.await(() -> Files.exists(saved) && Files.size(saved) > 0);
        assertThat(saved).content().contains("receiver: [ep, zf]", "k_factor_db: 3", "snr_db: 30");
        try (Host host = Host.start(Program.HOME)) {
            String out = "--out=" + dir.resolve("saved");
            Program.Finished run = Program.run(host, "run", saved.toString(), "--set=stop={blocks: 16}", out);
            assertThat(run.status()).as(run.err()).isZero();
        }
        browser.assertNoComplaints();
    }

    @Test
    @Order(7)
    void noNumericFieldMisreadsADecimalComma() throws Exception {
        browser.type("#knob-snr_db", SELECT_ALL, "22,5", Keys.ENTER);
        browser.awaitText("#toast-text", "snr_db 30 → 22.5");
        long swaps = link.count("swap_count");
        browser.type("#knob-snr_db", SELECT_ALL, "1,000", Keys.ENTER);
        browser.awaitText("#toast-text", "ambiguous");

        browser.click("#stage-front_end");
        for (String field : List.of("tx_gains_db", "cfo_hz")) {
            browser.type("[name=" + field + "]", SELECT_ALL, "2,5");
            browser.awaitText("#stage-verdict", field + ": the comma in \"2,5\" is ambiguous");
            assertThat(browser.read("#stage-apply", "element.disabled")).isEqualTo("true");
            browser.type("[name=" + field + "]", Keys.ENTER, SELECT_ALL, Keys.DELETE);
        }
        browser.click("#stage-cancel");

        assertThat(link.count("swap_count")).isEqualTo(swaps);
        browser.assertNoComplaints();
    }

    @Test
    @Order(8)
    void aStaleFormKeepsTheOtherChangeAndItsOwnEdit() throws Exception {
        browser.click("#stage-receiver");
        browser.type("[name=iterations]", SELECT_ALL, "2");
        link.post("set", "receiver=[{type: ep, damping: 0.25}, zf]");

        browser.click("#stage-apply");

        browser.awaitText("#stage-verdict", "in the meantime");
        assertThat(browser.read("[name=damping]", "element.value")).isEqualTo("0.25");
        browser.click("#stage-apply");
        browser.awaitText("#receiver-rows .primary", text -> text.contains("iterations: 2") && text.contains("0.25"));
        assertThat(link.get("status"))
                .containsEntry("/settings/receiver/0/damping", "0.25")
                .containsEntry("/settings/receiver/0/iterations", "2")
                .containsEntry("/given/receiver/0/damping", "0.25")
                .as("a default that the form has shown is not pinned")
                .doesNotContainKey("/given/receiver/0/tail_weight");

        browser.type("#knob-snr_db", SELECT_ALL, "12");
        link.post("set", "snr_db=28");
        browser.type("#knob-snr_db", Keys.ENTER);
        browser.awaitText("#toast-text", "snr_db was changed to 28");
        assertThat(link.get("status")).containsEntry("/settings/snr_db", "28");
        assertThat(browser.complaints()).hasSize(2).allMatch(message -> message.contains("status of 400"));
    }

    @Test
    @Order(9)
    void itTellsALostConnectionFromAStoppedLink() throws Exception {
        browser.setOffline(true);
        browser.awaitText("#state", "Connection lost");
        browser.setOffline(false);
        browser.awaitText("#state", "Live");
        assertThat(browser.complaints()).allMatch(message -> message.contains("net::ERR_"));

        assertThat(link.count("frames_lost")).isZero();
        // A page misses the end between two of its waits. A new page has just begun one, which lasts 20 s.
        browser.open(link.dashboard());
        String clock = "";
        for (int second = 0; second < 3; second++) {
            String last = clock;
            clock = browser.awaitText("#clock", text -> !text.equals(last));
        }

        Map<String, String> last = link.post("stop");

        browser.awaitText("#state", "Stopped");
        // This page was opened long after the last swap, and still counts from it.
        long sinceSwap = Long.parseLong(last.get("/frames_sent"))
                - Long.parseLong(last.get("/swaps/%d/frame".formatted(Long.parseLong(last.get("/swap_count")) - 1)));
        assertThat(browser.text("#receiver-rows .primary td:nth-child(3)").replace(",", ""))
                .endsWith(" of " + sinceSwap);
        assertThat(browser.text("#banner")).contains("The link has stopped");
        assertThat(browser.read("#save", "element.matches(':disabled')")).isEqualTo("true");
        assertThat(link.program().await().status()).isZero();
    }

    @Test
    @Order(10)
    void aRunThatLosesPartOfItsFileShowsAsFailedWithTheCause() throws Exception {
        Files.write(dir.resolve("large"), new byte[30_000_000]);
        link = LiveLink.brief(dir, "link.yaml", "--port=0", "--send=large", "--set=snr_db=0", "--out=failed");
        browser.open(link.dashboard());
        browser.awaitText("#state", "Live");
        link.post("set", "snr_db=50");
        browser.awaitText("#transfer p", text -> text.matches(".*B of 30.0 MB · \\d+ % · .*B missing"));
        browser.awaitText("#receiver-rows .primary td:nth-child(3)", text -> text.matches("\\d+ of \\d\\d+"));

        link.post("stop");

        browser.awaitText("#state", "Failed");
        assertThat(browser.text("#banner"))
                .contains("The run has failed", "The file is incomplete", "bytes are missing");
        assertThat(link.program().await().status()).isOne();
    }

    @Test
    @Order(11)
    void onAPhoneItExplainsTheReceiversOfACodedLink() throws Exception {
        link = LiveLink.brief(
                dir, shipped("lpsm.yaml"), "--port=0", "--out=coded", "--send=udp:0", "--set=snr_db=20.123456789");
        browser.complaints();
        browser.setWidth(360);
        browser.open(link.dashboard());
        browser.click("#delivers-near-ml");
        browser.awaitText("#toast-text", "near-ml is far too slow for this link");
        browser.click("#toast-close");
        browser.awaitText("#datagrams p", "0 received");
        assertThat(browser.read("#knob-snr_db", "element.value")).isEqualTo("20.12");

        // Polling could miss a quick swap, so the page itself watches for its bar.
        assertThat(
                        browser.read(
                                "#shadows-immse",
                                "(new MutationObserver(() => { window.seen ||= document.querySelector('#changing').innerText; })"
                                        + ".observe(document.querySelector('#changing'), {attributes: true}), element.click())"))
                .isEmpty();
        browser.awaitText("#receiver-rows .shadow", "no LLRs");
        assertThat(browser.read("body", "window.seen")).contains("Swapping: receiver mmse, immse");
        LiveLink.await(() -> browser.read("#changing", "element.hidden").equals("true"));
        assertThat(browser.text("#receiver-rows .primary")).doesNotContain("no LLRs");

        link.post("set", "receiver=[mmse, {type: immse, errors: 0}, {type: immse, errors: 1}]");
        browser.awaitText("#receiver-rows", text -> text.contains("immse (errors: 0)") && text.contains("errors: 1"));
        assertThat(browser.read("html, #receivers .scroll", "element.scrollWidth <= element.clientWidth"))
                .isEqualTo("true\ntrue");
        assertThat(browser.complaints()).singleElement().asString().contains("status of 400");
        browser.setWidth(0);
        link.close();
    }

    @Test
    @Order(12)
    void underRxItShowsHalfSymbolAndChangesOnlyTheReceivingSide() throws Exception {
        Path folder = Files.createDirectory(dir.resolve("two-ends"));
        String mkfifo = Prerequisites.program("mkfifo", "coreutils").toString();
        new ProcessBuilder(mkfifo, "a", "b").directory(folder.toFile()).start().waitFor();
        String radio = "--radio=raw:cf32:a,b";
        String file = shipped("half-symbol.yaml");
        link = LiveLink.end("rx", folder, file, "--port=0", radio, PATIENT);
        try (LiveLink tx = LiveLink.end("tx", folder, file, "--port=0", radio, "--through-channel", PATIENT)) {
            browser.open(link.dashboard());
            // The page before this one has lost its link.
            browser.complaints();
            browser.awaitText("#switch .note", "1 amplifier");
            browser.awaitText("#spatial .note", "of 1,024 wrong");
            assertThat(browser.read(".changeable", "element.id")).isEqualTo("stage-estimator\nstage-receiver");
            browser.click("#delivers-threshold");
            browser.awaitText("#receiver-rows .primary", text -> text.matches("(?s)threshold.*no LLRs.*"));

            tx.post("set", "code=none");
            browser.awaitText("#stage-code", "none");
            browser.awaitText("#receiver-rows .primary", text -> !text.contains("no LLRs"));
            browser.assertNoComplaints();
        }
    }

    @Test
    @Order(13)
    void oneClickChangesToEachOfTheFiveSchemes() throws Exception {
        link.close();
        link = LiveLink.brief(dir, shipped("five-schemes.yaml"), "--port=0", "--out=five", "--set=snr_db=30", PATIENT);
        browser.open(link.dashboard());
        browser.complaints();
        browser.awaitText("#schemes [aria-pressed=true]", "LPSM");
        List<String> labels = List.of("LPSM", "GLPSM", "PRPP-SM", "ZP-SC", "half-symbol");
        List<String> waveforms = List.of("sc-fdma", "sc-fdma", "ofdm", "zp-sc", "half-symbol");
        for (int scheme = 4; scheme >= 0; scheme--) {
            browser.click("#scheme-" + scheme);
            browser.awaitText("#schemes [aria-pressed=true]", labels.get(scheme)::equals);
            browser.awaitText("#stage-waveform", waveforms.get(scheme));
            browser.awaitText("#switch .note", scheme == 4 ? "1 amplifier" : "none");
            browser.awaitText("#receiver-rows .primary td:nth-child(3)", text -> text.matches("0 of [1-9].*"));
        }
        assertThat(link.get("status")).containsEntry("/frames_lost", "0").containsEntry("/swap_count", "5");
        browser.assertNoComplaints();
    }
}
