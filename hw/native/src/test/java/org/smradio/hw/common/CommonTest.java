package org.smradio.hw.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;

class CommonTest {
    @Test
    void theNewestReleaseInTheFirstFolderIsFound(@TempDir Path folder) throws IOException {
        for (String name : List.of("a/libuhd.so.4.9.0", "a/libuhd.so.4.10.0", "a/libuhd2.so.9", "b/libuhd.so.5")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
        Files.createSymbolicLink(folder.resolve("a/libuhd.so.6"), folder.resolve("removed"));
        String folders = "%1$s/none:%1$s/a:%1$s/b".formatted(folder);
        LibrarySearch search = new LibrarySearch(false, Map.of("LD_LIBRARY_PATH", folders)::get);

        assertThat(search.find("uhd")).contains(folder.resolve("a/libuhd.so.4.10.0"));
        assertThat(search.find("absent")).isEmpty();
    }

    /** Every Linux has a libm of its own. */
    @Test
    void anActiveCondaEnvironmentComesBeforeTheSystem(@TempDir Path prefix) throws IOException {
        Path library =
                Files.createFile(Files.createDirectory(prefix.resolve("lib")).resolve("libm.so.1"));

        assertThat(new LibrarySearch(false, Map.of("CONDA_PREFIX", prefix.toString())::get).find("m"))
                .contains(library);
    }

    @Test
    void onlyWindowsTakesDllsFromThePath(@TempDir Path folder) throws IOException {
        Map<String, String> environment = Map.of("PATH", "none;;\"" + folder + "\"");
        Map<String, String> files = Map.of("uhd", "uhd.dll", "hackrf", "libhackrf-0.dll", "SoapySDR", "soapysdr.DLL");
        for (String name : files.keySet()) {
            Path library = Files.createFile(folder.resolve(files.get(name)));

            assertThat(new LibrarySearch(true, environment::get).find(name)).contains(library);
            assertThat(new LibrarySearch(false, variable -> folder.toString()).find(name))
                    .isNotEqualTo(Optional.of(library));
        }
    }

    @Test
    void aMissingLibraryNamesItsPackage() {
        VendorLibrary library = new VendorLibrary("absent", "libabsent1", CommonTest.class, name -> name);

        assertThatThrownBy(library::bind)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("libabsent is not installed", "apt install libabsent1", "SMRADIO_LIBABSENT");
    }

    @Test
    void aCallThatNeverReturnsIsLeftBehindAndEndsWhenItCan() throws IOException {
        CallGate gate = new CallGate();
        assertThat(gate.enter()).isTrue();
        assertThat(gate.shut()).isTrue();
        assertThat(gate.shut()).isFalse();
        assertThat(gate.enter()).isFalse();

        assertThatThrownBy(() -> TimeLimit.run(Duration.ofMillis(20), "It hangs.", gate::awaitEmpty))
                .isInstanceOf(TimeLimit.Exceeded.class)
                .hasMessage("It hangs.");
        gate.leave();
        TimeLimit.run(Duration.ofMinutes(1), "It hangs.", gate::awaitEmpty);
    }

    @Test
    void anInterruptedThreadStillStopsItsDevice() throws IOException {
        Thread.currentThread().interrupt();

        assertThat(TimeLimit.call(Duration.ofMinutes(1), "It hangs.", () -> 7)).isEqualTo(7);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void stoppingADriverClosesAllItsDevicesAndAnyLatecomer() {
        List<String> events = new ArrayList<>();
        OpenDevices devices = new OpenDevices();
        devices.add(
                () -> {
                    throw new IOException("first failed");
                },
                events::add);
        devices.add(() -> events.add("second closed"), events::add);

        devices.closeAll();

        assertThatThrownBy(() -> devices.add(() -> events.add("third closed"), events::add))
                .isInstanceOf(BadInputException.class);
        assertThat(events).containsExactly("first failed", "second closed", "third closed");
    }

    @Test
    void sendingNeedsAFrequencyAndAGainAndReceivingAFrequency() {
        RadioContext sender = new RadioContext("", 1e6, 1, 0, "", warning -> {});
        RadioContext receiver = new RadioContext("", 1e6, 0, 1, "", warning -> {});
        Settings tuned = Settings.NONE.with(FREQUENCY_HZ, 1e9);

        assertThat(DriverPlugin.checkSafety(sender, tuned.with(TX_GAIN_DB, 0.0)))
                .isEqualTo(Support.yes());
        assertThat(DriverPlugin.checkSafety(receiver, tuned)).isEqualTo(Support.yes());
        assertThat(DriverPlugin.checkSafety(sender, tuned).reason()).endsWith("without radio.tx_gain_db");
        assertThat(DriverPlugin.checkSafety(sender, Settings.NONE.with(TX_GAIN_DB, 0.0))
                        .reason())
                .endsWith("without radio.frequency_hz");
        assertThatThrownBy(() -> DriverPlugin.require("uhd", DriverPlugin.checkSafety(receiver, Settings.NONE)))
                .hasMessageStartingWith("uhd cannot receive without radio.frequency_hz.");
    }

    @Test
    void aLibraryThatNeedsItsOwnCppRuntimeIsNotCalledMissing(@TempDir Path folder) throws IOException {
        Path runtime = Files.createFile(folder.resolve("libstdc++.so.6"));
        VendorLibrary library = new VendorLibrary("uhd", "uhd-host", CommonTest.class, name -> name);

        assertThat(library.loadingFix(folder.resolve("libuhd.so"), "libstdc++.so.6: version `CXXABI_1.3.15' not found"))
                .endsWith("LD_PRELOAD=" + runtime)
                .doesNotContain("Install");
    }
}
