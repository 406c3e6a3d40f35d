package org.smradio.hw.hackrf;

import static org.smradio.hw.common.transceiver.DeviceSetup.plain;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.RadioPlugin.Device;
import org.smradio.hw.common.DeviceRadio;
import org.smradio.hw.common.DriverPlugin;
import org.smradio.hw.common.TimeLimit;

/** The radio {@code hackrf:SERIAL,…}. */
@Component(service = RadioPlugin.class)
public final class HackrfPlugin extends DriverPlugin {
    static final String NAME = "hackrf";

    static final Param<Double> LNA_GAIN_DB = Param.number("lna_gain_db")
            .unlessGiven("about half of rx_gain_db")
            .range(0, Gains.LNA_MAX)
            .unit("dB")
            .help("The part of rx_gain_db that the LNA provides, in steps of 8 dB.");
    static final Param<Double> BANDWIDTH_HZ = Param.number("bandwidth_hz")
            .unlessGiven("3/4 of the sample rate, and more with lo_offset_hz")
            .range(1.75e6, 28e6)
            .unit("Hz")
            .help("The bandwidth of the analogue filters, rounded down to one that the board supports.");
    static final Param<Boolean> TX_AMPLIFIER =
            Param.flag("tx_amplifier", false).help("Turns on the transmit RF amplifier, which adds about 11 dB.");
    static final Param<Boolean> RX_AMPLIFIER = Param.flag("rx_amplifier", false)
            .help("Turns on the receive RF amplifier, which adds about 11 dB. An input above -5 dBm can destroy it.");
    static final Param<Boolean> TX_BIAS_TEE =
            Param.flag("tx_bias_tee", false).help("Puts 3.3 V on the transmitter's port.");
    static final Param<Boolean> RX_BIAS_TEE =
            Param.flag("rx_bias_tee", false).help("Puts 3.3 V on the receiver's port.");
    static final Param<Double> TIMEOUT_S = Param.number("timeout_s", 3)
            .range(0.5, 600)
            .unit("s")
            .help("How long a board may stall, or take to stop, before the link fails.");

    private static final double MIN_RATE = 2e6;
    private static final double ADVISED_RATE = 8e6;
    private static final double MAX_RATE = 20e6;
    private static final double MIN_FREQUENCY = 1e6;
    private static final double MAX_FREQUENCY = 6e9;

    /** The time limit for loading the libraries and opening the boards. */
    private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(30);

    @Override
    public Description describe() {
        return Description.of(
                NAME,
                "HackRF boards that either transmit or receive, with one for each antenna: hackrf:SERIAL,SERIAL.",
                FREQUENCY_HZ,
                TX_GAIN_DB,
                RX_GAIN_DB,
                LNA_GAIN_DB,
                LO_OFFSET_HZ,
                BANDWIDTH_HZ,
                TX_AMPLIFIER,
                RX_AMPLIFIER,
                TX_BIAS_TEE,
                RX_BIAS_TEE,
                TIMEOUT_S);
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        boolean transmits = context.txChannels() > 0;
        if (transmits && context.rxChannels() > 0) {
            return Support.no(
                    "is half duplex: a board cannot send and receive at once",
                    "Receive with another board: --radio hackrf:SERIAL --rx-radio hackrf:OTHER."
                            + " smradio radios lists the serial numbers.");
        }
        return Serials.check(context)
                .and(checkSafety(context, settings))
                .and(checkRate(context.sampleRate()))
                .and(checkFrequency(context.sampleRate(), settings))
                .and(Gains.check(transmits, settings));
    }

    private static Support checkRate(double rate) {
        if (rate >= ADVISED_RATE && rate <= MAX_RATE) {
            return Support.yes();
        }
        String asked = ", and the link's rate is %s MS/s".formatted(plain(rate / 1e6));
        String fix = rate > MAX_RATE
                ? "Lower radio.sample_rate, or the waveform's own rate."
                : "Set radio.sample_rate to %se6; the waveform is then interpolated."
                        .formatted(plain(Math.ceil(ADVISED_RATE / rate) * rate / 1e6));
        return rate < MIN_RATE || rate > MAX_RATE
                ? Support.no("runs at 2 to 20 MS/s" + asked, fix)
                : Support.doubtful("has poor anti-alias filtering below 8 MS/s" + asked, fix);
    }

    private static Support checkFrequency(double rate, Settings settings) {
        double offset = settings.get(LO_OFFSET_HZ);
        if (Math.abs(offset) >= rate / 2) {
            return Support.no(
                            "applies lo_offset_hz within its sampled band, so the offset must be less than %s MHz, not %s MHz"
                                    .formatted(plain(rate / 2e6), plain(offset / 1e6)),
                            "Lower it, or raise radio.sample_rate.")
                    .about(LO_OFFSET_HZ.name());
        }
        return settings.find(FREQUENCY_HZ)
                .map(carrier -> carrier + offset)
                .filter(tuned -> tuned < MIN_FREQUENCY || tuned > MAX_FREQUENCY)
                .map(tuned -> Support.no(
                                "tunes from 1 MHz to 6 GHz, not to %s Hz".formatted(plain(tuned)),
                                "Give the carrier in Hz or with its unit: 2.45e9, or 2.45 GHz.")
                        .about(FREQUENCY_HZ.name()))
                .orElse(Support.yes());
    }

    @Override
    protected DeviceRadio<?, ?> open(RadioContext context, Settings settings) {
        return withDevices(devices -> new HackrfRadio(devices, context, settings));
    }

    @Override
    public List<Device> discover() {
        return withDevices(DeviceList::describe);
    }

    private interface DeviceWork<T> {
        T apply(DeviceList devices) throws IOException;
    }

    private static <T> T withDevices(DeviceWork<T> work) {
        try {
            return TimeLimit.call(OPEN_TIMEOUT, "A HackRF does not answer.", () -> {
                try (DeviceList devices = new DeviceList()) {
                    return work.apply(devices);
                }
            });
        } catch (IOException e) {
            throw new BadInputException(e.getMessage(), "Check its USB cable, and press its reset button.");
        }
    }
}
