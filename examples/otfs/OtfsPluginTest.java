package otfs;

import org.junit.jupiter.api.Test;
import org.smradio.testkit.PluginContract;

class OtfsPluginTest {
    /** A small grid keeps the test quick, since receivers invert the whole frame's matrix. */
    @Test
    void keepsTheContract() {
        PluginContract.check(new OtfsPlugin(), "waveform.delay_bins=4", "waveform.doppler_bins=2");
    }
}
