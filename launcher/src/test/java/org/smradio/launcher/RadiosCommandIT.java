package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.Prerequisites;
import org.smradio.launcher.Program.Finished;

class RadiosCommandIT {
    @TempDir
    Path folder;

    @Test
    void listsTheDevicesOfEachDriver() throws Exception {
        Prerequisites.assume(new BenchStandIn.Soapy());
        Map<String, String> environment = new HashMap<>(new BenchStandIn.Soapy().environment());
        environment.put("SMRADIO_LIBHACKRF", "nowhere");

        Finished run = Program.with(new BenchStandIn.Uhd(), folder, environment, "radios")
                .await();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "loopback",
                        "raw",
                        "sigmf",
                        "--radio soapy:driver=standin,serial=1D4C2A   SoapySDR stand-in",
                        "--radio uhd:type=standin,serial=31A9F0   X310 stand-in");
    }

    @Test
    void namesThePackageOfEachLibraryThatIsMissingOrUnfit() throws Exception {
        Path unfit = Files.writeString(folder.resolve("libSoapySDR.so"), "not a library");
        Map<String, String> environment = Map.of(
                "SMRADIO_LIBUHD", "nowhere", "SMRADIO_LIBSOAPYSDR", unfit.toString(), "SMRADIO_LIBHACKRF", "nowhere");

        Finished run = Program.with(new BenchStandIn.Soapy(), folder, environment, "radios")
                .await();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .containsSubsequence("cannot be used", "apt install soapysdr-tools", "apt install uhd-host")
                .doesNotContain("--radio uhd");
    }

    @Test
    void otherCommandsLoadNoClassOfJna() throws Exception {
        Map<String, String> environment = Map.of("SMRADIO_JAVA_OPTS", "-verbose:class");

        Finished run = new Program(folder, environment, "plugins", "uhd").await();

        assertThat(run.out()).contains("UhdPlugin", "tx_gain_db").doesNotContain("com.sun.jna");
    }
}
