package org.smradio.hw.uhd;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.TransceiverRadio;

/** An external RF switch on a USRP's GPIO pins, moved by timed commands. */
@Component
public final class GpioSwitchPlugin implements SwitchPlugin {
    static final Param<List<Double>> CODES = Param.numbers("codes")
            .byDefault(List.of(0.0, 1.0))
            .range(0, 0xFFFF)
            .help("For each antenna, the bit mask of the pins that are high to select it: 1 is pin 0, and 2 is pin 1.");
    static final Param<String> BANK =
            Param.text("bank").byDefault("FP0").help("The GPIO bank; FP0 is the front panel's.");
    static final Param<Integer> BOARD =
            Param.integer("board", 0).range(0, 127).help("The board whose pins drive the switch.");
    static final Param<Integer> QUEUE = Param.integer("queue", 100)
            .range(1, 10_000)
            .help(
                    "The depth of the device's queue of timed commands: about 100 on an X3x0, 63 on an N2x0, 3 on a B2x0.");
    static final Param<Double> MOVES_PER_SECOND = Param.number("moves_per_second", 1000)
            .range(1, 1e5)
            .help(
                    "The highest switching rate that the host is assumed to sustain. Raise it only if no command is late.");

    /** An assumption: well above a pin's rise time and the settling time of a common switch. */
    private static final double SHORTEST_DWELL_SECONDS = 10e-6;

    private static final int DWELLS_PER_CYCLE = 1024;

    /** A host's thread is commonly held up for this long. */
    private static final double SAFE_QUEUE_SECONDS = 0.02;

    /** Every other command, a stop too, waits behind the queue. */
    private static final double LONGEST_QUEUE_SECONDS = 1;

    @Override
    public Description describe() {
        return Description.of(
                "usrp-gpio",
                "An RF switch on a USRP's GPIO pins, driven by timed commands.",
                CODES,
                BANK,
                BOARD,
                QUEUE,
                MOVES_PER_SECOND);
    }

    @Override
    public Optional<String> radio() {
        return Optional.of(UhdPlugin.NAME);
    }

    @Override
    public SwitchLimits limits(Settings settings, double sampleRate) {
        int ports = settings.get(CODES).size();
        return new SwitchLimits(
                Math.max(1, ports / 2),
                ports,
                SHORTEST_DWELL_SECONDS,
                0,
                settings.get(MOVES_PER_SECOND),
                DWELLS_PER_CYCLE,
                false);
    }

    @Override
    public Support supports(SwitchContext context, Settings settings) {
        if (!PinPattern.fits(context.schedule(), settings.get(CODES))) {
            return Support.no(
                            "needs a whole number in codes for each antenna, such that every move changes the pins",
                            "For two antennas use [0, 1] on one pin, or [1, 2] on two complementary pins.")
                    .about(CODES.name());
        }
        double covered = (double) settings.get(QUEUE)
                * context.schedule().period()
                / context.schedule().dwells().size()
                / context.sampleRate();
        String reason = "has a queue that covers %s ms".formatted(DeviceSetup.plain(Math.rint(covered * 1e4) / 10));
        if (covered > LONGEST_QUEUE_SECONDS) {
            return Support.no(
                    reason + ", and every other command waits behind it", "Use a shorter fft or a higher sample rate.");
        }
        return covered < SAFE_QUEUE_SECONDS
                ? Support.doubtful(
                        reason + ", so any longer pause of the host delays the switch",
                        "Use a longer fft or a lower sample rate.")
                : Support.yes();
    }

    @Override
    public RfSwitch create(SwitchContext context, Settings settings) {
        PinPattern pattern = new PinPattern(context.schedule(), settings.get(CODES));
        return radio -> ((TransceiverRadio) radio)
                .attachSwitch((device, counts) -> new GpioSwitch(
                        new GpioPins((Usrp) device, settings.get(BANK), settings.get(BOARD), pattern.mask),
                        pattern,
                        settings.get(QUEUE),
                        counts));
    }
}
