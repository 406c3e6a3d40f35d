package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.CLayout;
import org.smradio.hw.standins.HackrfStandIn;
import org.smradio.hw.standins.Prerequisites;

class LayoutTest {
    @Test
    void theBindingsMatchTheInstalledHeader(@TempDir Path scratch) throws Exception {
        Prerequisites.assume(new HackrfStandIn());
        CLayout layout = new CLayout("libhackrf/hackrf.h")
                .constants(Hackrf.class, "HACKRF_")
                .constants(Hackrf.class, "OPERACAKE_")
                .functions(Hackrf.class, Hackrf.LIBRARY::symbol)
                .field("hackrf_transfer", "buffer", Hackrf.TRANSFER_BUFFER, Long.BYTES)
                .field("hackrf_transfer", "buffer_length", Hackrf.TRANSFER_BUFFER_LENGTH, Integer.BYTES)
                .field("hackrf_transfer", "valid_length", Hackrf.TRANSFER_VALID_LENGTH, Integer.BYTES)
                .field("hackrf_device_list_t", "serial_numbers", Hackrf.LIST_SERIAL_NUMBERS, Long.BYTES)
                .field("hackrf_device_list_t", "usb_board_ids", Hackrf.LIST_USB_BOARD_IDS, Long.BYTES)
                .field("hackrf_device_list_t", "devicecount", Hackrf.LIST_DEVICECOUNT, Integer.BYTES)
                .size("enum hackrf_usb_board_id", Integer.BYTES)
                .size("hackrf_m0_state", Hackrf.STATE_BYTES)
                .field("hackrf_m0_state", "requested_mode", Hackrf.STATE_REQUESTED_MODE, Short.BYTES)
                .field("hackrf_m0_state", "request_flag", Hackrf.STATE_REQUEST_FLAG, Short.BYTES)
                .field("hackrf_m0_state", "m0_count", Hackrf.STATE_M0_COUNT, Integer.BYTES)
                .field("hackrf_m0_state", "num_shortfalls", Hackrf.STATE_NUM_SHORTFALLS, Integer.BYTES)
                .field("hackrf_m0_state", "error", Hackrf.STATE_ERROR, Integer.BYTES)
                .size("hackrf_operacake_dwell_time", Hackrf.DWELL_BYTES)
                .field("hackrf_operacake_dwell_time", "dwell", Hackrf.DWELL_SAMPLES, Integer.BYTES)
                .field("hackrf_operacake_dwell_time", "port", Hackrf.DWELL_PORT, Byte.BYTES);
        for (String port : OperaCakePlugin.NAMES) {
            layout.constant("OPERACAKE_P" + port, OperaCakePlugin.NAMES.indexOf(port));
        }

        assertThat(layout.mismatches(scratch)).isEmpty();
    }
}
