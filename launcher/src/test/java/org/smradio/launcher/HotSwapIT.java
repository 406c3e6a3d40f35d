package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;

/** Good and bad jars come and go in one running link, which at its end must not have lost a frame. */
class HotSwapIT {
    static final String EXPERIMENT = """
            {tx: 2, rx: 4, modulation: qpsk, precoder: lpsm, receiver: mmse, channel: epa, snr_db: 45,
             waveform: {type: sc-fdma, subcarriers: 36, fft: 64, spacing_hz: 60000}}
            """;

    /** Two tests wait this long, and Felix must start a bundle within it on a busy machine. */
    private static final int HANG_SECONDS = 6;

    @TempDir
    private static Path dir;

    private static Path classes;
    private static Path deploy;
    private static LiveLink link;

    @BeforeAll
    static void start() throws Exception {
        classes = PluginJar.compile(Files.createDirectory(dir.resolve("classes")));
        deploy = Files.createDirectory(dir.resolve("my plugins"));
        Files.write(deploy.resolve("first.jar"), jar("first", 1).bytes());
        Files.writeString(deploy.resolve("junk.jar"), "not a jar");
        Files.writeString(dir.resolve("link.yaml"), EXPERIMENT);
        link = LiveLink.brief(dir, "link.yaml", "--port=0", "--deploy=my plugins", "--hang-seconds=" + HANG_SECONDS);
        link.get("status");
    }

    @BeforeEach
    void useABuiltInReceiver() throws IOException {
        link.post("set", "receiver=zf");
    }

    @AfterAll
    static void nothingWasLost() throws Exception {
        try (LiveLink ending = link) {
            Map<String, String> last = ending.post("stop");
            Program.Finished run = ending.program().await();

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(last.get("/frames_ok")).as(run.err()).isEqualTo(last.get("/frames_sent"));
            assertThat(run.out() + run.err()).doesNotContain("\tat ", "ERROR", "SLF4J", "jetty");
            assertThat(dir.resolve("results/link/link.json")).content().contains("mine.jar was updated");
        }
    }

    private static PluginJar jar(String name, int build) throws IOException {
        return new PluginJar(classes, name, build);
    }

    private static void use(String name, PluginJar jar) throws IOException {
        link.install(name + ".jar", jar.bytes());
        link.post("set", "receiver=" + name);
    }

    /** That build decodes frames now, and can still load a class. */
    private static void assertRuns(String build) throws Exception {
        Files.createFile(dir.resolve(build + ".greets"));
        LiveLink.await(() -> Files.exists(dir.resolve(build + ".greeted")));
    }

    private static void assertRefused(byte[] jar, String... words) throws IOException {
        long swaps = link.count("swap_count");
        assertThatThrownBy(() -> link.install("bad.jar", jar))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("bad.jar ")
                .hasMessageContainingAll(words);
        assertThat(link.count("swap_count")).isEqualTo(swaps);
        assertThat(link.text("bundles")).contains(words[0]).doesNotContain("\"name\": \"org.example.bad\"");
        assertThat(link.text("plugins")).doesNotContain("\"bad\"");
    }

    @Test
    void anUpdateTakesOverAndItsRemovalFallsBack() throws Exception {
        use("mine", jar("mine", 1));

        Map<String, String> update = link.install("mine.jar", jar("mine", 2).bytes());

        assertThat(update)
                .containsEntry("/swap/summary", "receiver mine is rebuilt")
                .containsKey("/swap/frame");
        assertRuns("mine-2");
        assertThat(link.post("uninstall", "name=mine")).containsEntry("/swap/summary", "receiver mine to zf");
        assertThat(link.text("bundles")).doesNotContain("org.example.mine");
        link.install("mine.jar", jar("mine", 3).bytes());
        assertRuns("mine-3");
    }

    @Test
    void anUpdateThatImportsItsOwnPackageRunsItsOwnCode() throws Exception {
        for (int build = 1; build <= 2; build++) {
            use(
                    "selfish",
                    jar("selfish", build)
                            .header("Export-Package", "mine")
                            .header("Import-Package", PluginJar.IMPORTS + ",mine"));
        }
        assertRuns("selfish-2");
        link.post("uninstall", "name=selfish.jar");
    }

    @Test
    void brokenUpdatesLeaveTheLastGoodCodeRunning() throws Exception {
        use("steady", jar("steady", 1));

        for (String place : new String[] {"detect", "constructor", "detect"}) {
            byte[] broken = jar("steady", 2).fact("throws", place).bytes();
            assertThatThrownBy(() -> link.install("steady.jar", broken)).hasMessageContaining("no luck in " + place);
        }

        assertThat(link.receiver()).isEqualTo("steady");
        assertRuns("steady-1");
    }

    @ParameterizedTest
    @CsvSource({"throws, no inverse", "hangs, hung for more than"})
    void anUpdateThatFailsLaterMakesWayForTheBuildBefore(String how, String told) throws Exception {
        use(how, jar(how, 1));
        link.install(how + ".jar", jar(how, 2).bytes());

        Files.createFile(dir.resolve(how + "-2." + how));

        assertRuns(how + "-1");
        assertThat(link.receiver()).isEqualTo(how);
        assertThat(link.text("bundles")).contains(told, "\"failed\"", "\"reserve\"");
        link.install(how + ".jar", jar(how, 3).bytes());
        assertRuns(how + "-3");
        assertThat(link.program().err()).contains(told);
    }

    @ParameterizedTest
    @CsvSource({
        "throws, static, no luck in static",
        "throws, constructor, no luck in constructor",
        "throws, describe, no luck in describe",
        "hangs, static, hung for more than"
    })
    void aPluginThatCannotLoadIsRefused(String how, String place, String told) throws IOException {
        assertRefused(jar("bad", 1).fact(how, place).bytes(), told, "cannot start");
    }

    @Test
    void faultyJarsAreExplained() throws IOException {
        byte[] good = jar("bad", 1).bytes();
        assertRefused(Arrays.copyOf(good, good.length / 2), "is not a whole jar");
        assertRefused(new byte[0], "is not a whole jar");
        good[good.length / 2] ^= 0x10;
        assertRefused(good, "is not a whole jar");
        assertRefused(jar("bad", 1).without("Bundle-SymbolicName").bytes(), "is a plain jar");
        assertRefused(jar("bad", 1).without("Service-Component").bytes(), "contains no plugin");
        assertRefused(jar("bad", 1).header("Bundle-Version", "one").bytes(), "invalid manifest");
        assertRefused(jar("bad", 1).forJava(70).bytes(), "needs Java 70");
        assertRefused(
                jar("bad", 1)
                        .header("Import-Package", "org.smradio.api;version=9")
                        .bytes(),
                "needs the package org.smradio.api in version 9",
                "not built for this version");
        assertRefused(jar("bad", 1).fact("name", "first").bytes(), "clashes with my plugins/first.jar");
        assertRefused(
                jar("bad", 1).header("Bundle-SymbolicName", "org.smradio.link").bytes(), "smradio's core bundles");
    }

    @ParameterizedTest
    @CsvSource({
        "org.smradio.api, core bundles",
        "launcher, core bundles",
        "qpsk, other plugins too",
        "zf, bundles",
        "nothing, No plugin"
    })
    void someThingsCannotBeRemoved(String name, String told) {
        assertThatThrownBy(() -> link.post("uninstall", "name=" + name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(told);
    }

    @Test
    void aBuiltInBundleComesBackWhenItsReplacementGoes() throws IOException {
        link.install("lpsm.jar", Files.readAllBytes(Program.HOME.resolve("bundles/smradio-lpsm.jar")));

        assertThat(link.post("uninstall", "name=lpsm.jar").get("/swap/summary")).contains("precoder", "rebuilt");
    }

    @Test
    void aPluginFollowsItsLibrary() throws Exception {
        PluginJar user = jar("user", 0).header("Import-Package", PluginJar.IMPORTS + ",mine");
        Files.write(deploy.resolve("user.jar"), user.bytes());
        LiveLink.await(() -> link.text("bundles").contains("needs the package mine"));
        link.install("library.jar", library(1));
        LiveLink.await(() -> link.text("plugins").contains("borrowed-1"));
        link.post("set", "receiver=borrowed");

        link.install("library.jar", library(2));

        assertRuns("borrowed-2");
        assertThatThrownBy(() -> link.post("uninstall", "name=library")).hasMessageContaining("user.jar needs it");
        link.post("uninstall", "name=org.example.user");
        link.post("uninstall", "name=library");
    }

    private static byte[] library(int build) throws IOException {
        return jar("borrowed", build)
                .header("Bundle-SymbolicName", "library")
                .header("Export-Package", "mine")
                .without("Service-Component")
                .bytes();
    }

    @Test
    void theFolderIsFollowedThroughAHalfCopyAnUpdateANewNameAndADeletion() throws Exception {
        Path file = deploy.resolve("dropped-1.jar");
        byte[] whole = jar("dropped", 1).bytes();
        Files.write(file, Arrays.copyOf(whole, 500));
        LiveLink.await(() -> link.text("bundles").contains("dropped-1.jar is not a whole jar"));
        Files.write(file, Arrays.copyOfRange(whole, 500, whole.length), StandardOpenOption.APPEND);
        LiveLink.await(() -> link.text("plugins").contains("dropped-1"));
        link.post("set", "receiver=dropped");

        Files.write(file, jar("dropped", 2).bytes());
        assertRuns("dropped-2");

        Path renamed =
                Files.write(deploy.resolve("dropped-3.jar"), jar("dropped", 3).bytes());
        LiveLink.await(() -> link.program().err().contains("are both the bundle org.example.dropped"));
        Files.delete(file);
        assertRuns("dropped-3");

        Files.delete(renamed);
        LiveLink.await(() -> link.receiver().equals("zf"));
        // The link tells of a swap only once it has made it.
        LiveLink.await(() -> link.program().err().contains("dropped-3.jar was deleted"));
        assertThat(link.program().err()).contains("junk.jar is not a whole jar");
    }

    @Test
    void swapsAreNotedInARecordingThatGoesOn() throws IOException {
        link.post("recording/start", "recording=sigmf:heard");
        link.post("set", "receiver=first");
        link.post("set", "receiver=mmse");

        assertThat(link.post("recording/stop")).containsEntry("/stopped", "true");
        assertThat(dir.resolve("heard.sigmf-meta")).content().contains("zf to first", "first to mmse");
    }

    @Test
    void checkAnswersWithoutChangingAnything() throws IOException {
        assertThat(link.post("check", "receiver=mmse")).containsEntry("/ok", "true");
        assertThat(link.post("check", "tx=4")).containsEntry("/ok", "false").containsKeys("/error", "/fix");
        assertThat(link.text("experiment")).contains("zf", "sc-fdma");
        assertThat(link.text("plugins")).contains("\"subcarriers\"", "\"type\": \"integer\"");
    }
}
