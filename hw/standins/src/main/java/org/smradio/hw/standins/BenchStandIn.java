package org.smradio.hw.standins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The stand-ins beneath libuhd and libSoapySDR. They share one model, in {@code src/main/native/bench}, which these
 * device arguments set. A fault strikes once, after that many samples or moves; a flag is given as {@code NAME=1}.
 *
 * <ul>
 * <li>{@code clock=real} lets a slow host cause overflows and underflows; {@code clock=polite} runs only while the
 * whole program is idle; {@code speed} is relative to real time
 *   <li>{@code buffer} in samples, {@code queue} in commands, and for UHD {@code boards} and {@code master_clock_rate}
 *   <li>{@code cable}: {@code straight}, {@code mixed}, {@code counter} (the time as a signal) or {@code none}; {@code
 *       noise} is a peak value; with {@code switch}, channel 0 feeds the antenna that the GPIO pins name
 *   <li>{@code loss} in dB: the cable's, less the first channel's transmit gain. Without it, gains have no effect
 *   <li>{@code overflow_at} and {@code overflow_in_burst} (losing
 *       {@code gap}), {@code bad_packet_at}, {@code pause_at}, {@code underflow_at}, {@code
 *       unplug_at}, {@code late_move_at}
 *   <li>flags: {@code short} reads and writes, {@code late_start}, {@code late_burst}, {@code hang} at the stop, {@code
 *       no_ref}, {@code no_lo}, {@code broken_sensor}; for UHD {@code no_pps} and {@code one_pps}; for SoapySDR {@code
 *       plain} and {@code half_duplex}
 *   <li>{@code model} adds what is peculiar to a {@code B210}, or for SoapySDR to a {@code LimeSDR-USB} or {@code bladerf2}
 *   <li>{@code journal}: a file that gets a line for each thing that the device is made to do
 * </ul>
 */
public abstract class BenchStandIn implements StandIn {
    private BenchStandIn() {}

    /** As after {@code --radio}. More arguments may follow, each after a comma. */
    public abstract String radio();

    /** A USRP. */
    public static final class Uhd extends BenchStandIn {
        @Override
        public String radio() {
            return "uhd:type=standin";
        }

        @Override
        public List<Need> needs() {
            return List.of(new Need("uhd.h", "libuhd-dev"), new Need("boost/config.hpp", "libboost-dev"));
        }

        @Override
        public Map<String, String> environment() throws IOException {
            Path module = NativeBuild.sharedLibrary("bench/usrp.cpp", "libstandin.so", "-luhd");
            return Map.of("UHD_MODULE_PATH", module.getParent().toString(), "UHD_LOG_CONSOLE_LEVEL", "error");
        }
    }

    /** A device with a SoapySDR module. */
    public static final class Soapy extends BenchStandIn {
        @Override
        public String radio() {
            return "soapy:driver=standin";
        }

        @Override
        public List<Need> needs() {
            return List.of(new Need("SoapySDR/Device.h", "libsoapysdr-dev"));
        }

        /** With the root moved, none of the machine's own modules is loaded. */
        @Override
        public Map<String, String> environment() throws IOException {
            String folder = NativeBuild.sharedLibrary("bench/soapy.cpp", "libstandin.so", "-lSoapySDR")
                    .getParent()
                    .toString();
            return Map.of("SOAPY_SDR_PLUGIN_PATH", folder, "SOAPY_SDR_ROOT", folder);
        }
    }
}
