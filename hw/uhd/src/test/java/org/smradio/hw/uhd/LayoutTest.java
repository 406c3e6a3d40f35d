package org.smradio.hw.uhd;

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
        Prerequisites.assume(new BenchStandIn.Uhd());

        CLayout layout = new CLayout("uhd.h")
                .size("size_t", 8)
                .size("bool", 1)
                .size("uhd_rx_metadata_error_code_t", 4)
                .size("uhd_async_metadata_event_code_t", 4)
                .size("uhd_stream_args_t", Structs.ARGS_SIZE)
                .field("uhd_stream_args_t", "cpu_format", Structs.ARGS_CPU_FORMAT, 8)
                .field("uhd_stream_args_t", "otw_format", Structs.ARGS_OTW_FORMAT, 8)
                .field("uhd_stream_args_t", "args", Structs.ARGS_ARGS, 8)
                .field("uhd_stream_args_t", "channel_list", Structs.ARGS_CHANNEL_LIST, 8)
                .field("uhd_stream_args_t", "n_channels", Structs.ARGS_N_CHANNELS, 4)
                .size("uhd_stream_cmd_t", Structs.COMMAND_SIZE)
                .field("uhd_stream_cmd_t", "stream_mode", Structs.COMMAND_MODE, 4)
                .field("uhd_stream_cmd_t", "stream_now", Structs.COMMAND_NOW, 1)
                .field("uhd_stream_cmd_t", "time_spec_full_secs", Structs.COMMAND_SECONDS, 8)
                .field("uhd_stream_cmd_t", "time_spec_frac_secs", Structs.COMMAND_FRACTION, 8)
                .size("uhd_tune_request_t", Structs.REQUEST_SIZE)
                .field("uhd_tune_request_t", "target_freq", Structs.REQUEST_TARGET, 8)
                .field("uhd_tune_request_t", "rf_freq_policy", Structs.REQUEST_RF_POLICY, 4)
                .field("uhd_tune_request_t", "rf_freq", Structs.REQUEST_RF, 8)
                .field("uhd_tune_request_t", "dsp_freq_policy", Structs.REQUEST_DSP_POLICY, 4)
                .size("uhd_tune_result_t", Structs.RESULT_SIZE)
                .field("uhd_tune_result_t", "actual_rf_freq", Structs.RESULT_ACTUAL_RF, 8)
                .constants(Uhd.class, "UHD_")
                .functions(Uhd.class, Uhd.LIBRARY::symbol);

        assertThat(layout.mismatches(scratch)).isEmpty();
    }
}
