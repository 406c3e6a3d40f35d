package org.smradio.hw.soapy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.CLayout;
import org.smradio.hw.standins.Prerequisites;

class LayoutTest {
    @Test
    void theBindingsMatchTheInstalledHeaders(@TempDir Path scratch) throws Exception {
        Prerequisites.assume(new BenchStandIn.Soapy());

        CLayout layout = new CLayout("SoapySDR/Device.h", "SoapySDR/Version.h")
                .size("size_t", 8)
                .size("int", 4)
                .size("long long", 8)
                .size("SoapySDRKwargs", Soapy.KWARGS_SIZE)
                .size("SoapySDRRange", 24)
                .field("SoapySDRRange", "minimum", 0, 8)
                .field("SoapySDRRange", "maximum", 8, 8)
                .constants(Soapy.class, "SOAPY_SDR_")
                .functions(Soapy.class, Soapy.LIBRARY::symbol);

        assertThat(layout.mismatches(scratch)).isEmpty();
    }
}
