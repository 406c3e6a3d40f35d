package org.smradio.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.hackrf.HackrfPlugin;
import org.smradio.hw.soapy.SoapyPlugin;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.HackrfStandIn;
import org.smradio.hw.standins.Namespace;
import org.smradio.hw.standins.Prerequisites;
import org.smradio.hw.standins.StandIn;
import org.smradio.hw.uhd.UhdPlugin;

/**
 * What each native driver costs at 20 MS/s, on its vendor's library over a stand-in device. Each runs in a JVM and a
 * network namespace of its own. Exits with 1 if a channel takes half a core, or the steady state makes garbage.
 */
public final class RadioSpeed {
    private static final double RATE = 20e6;
    private static final double MOST_CORES = 0.5;

    /** Less than the smallest object for each call. The JVM's own threads allocate a little. */
    private static final double MOST_BYTES_PER_CALL = 1;

    private static final String BENCH = ",cable=none,buffer=2000000";

    private record Driver(RadioPlugin plugin, StandIn standIn, String address, int channels) {
        String name() {
            return plugin.describe().name();
        }
    }

    private static final List<Driver> DRIVERS = List.of(
            new Driver(new UhdPlugin(), new BenchStandIn.Uhd(), "type=standin" + BENCH, 2),
            new Driver(new SoapyPlugin(), new BenchStandIn.Soapy(), "driver=standin" + BENCH, 2),
            new Driver(new HackrfPlugin(), new HackrfStandIn("no_cable=1 speed=1"), "a0", 1));

    private RadioSpeed() {}

    /** With a driver's index, this is its child process. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length > 0) {
            Driver driver = DRIVERS.get(Integer.parseInt(args[0]));
            boolean sends = measure(driver, true);
            boolean receives = measure(driver, false);
            System.exit(sends && receives ? 0 : 1);
        }
        System.out.printf(
                "%-7s %-9s %8s %6s %18s %15s%n",
                "driver", "direction", "channels", "MS/s", "cores per channel", "bytes per call");
        boolean met = true;
        for (int i = 0; i < DRIVERS.size(); i++) {
            met &= runChild(i);
        }
        System.exit(met ? 0 : 1);
    }

    private static boolean runChild(int index) throws IOException, InterruptedException {
        Driver driver = DRIVERS.get(index);
        Optional<String> lacking = Prerequisites.lacking(driver.standIn());
        lacking.ifPresent(reason -> System.out.printf("%-7s %s%n", driver.name(), reason));
        return lacking.isEmpty()
                && Namespace.java(driver.standIn(), RadioSpeed.class, Integer.toString(index))
                                .inheritIO()
                                .start()
                                .waitFor()
                        == 0;
    }

    private static boolean measure(Driver driver, boolean sends) throws IOException {
        int channels = driver.channels();
        RadioContext context = new RadioContext(
                driver.address(), RATE, sends ? channels : 0, sends ? 0 : channels, "", System.err::println);
        Settings settings = Settings.NONE.with(RadioPlugin.FREQUENCY_HZ, 2.45e9).with(RadioPlugin.TX_GAIN_DB, 0.0);
        try (Radio radio = driver.plugin().create(context, settings)) {
            StreamCost cost = StreamCost.of(radio, channels, RATE);
            System.out.printf(
                    Locale.ROOT,
                    "%-7s %-9s %8d %6.1f %18.3f %15.2f%n",
                    driver.name(),
                    sends ? "transmit" : "receive",
                    channels,
                    cost.samplesPerSecond() / 1e6,
                    cost.coresPerChannel(),
                    cost.bytesPerCall());
            return cost.coresPerChannel() < MOST_CORES && cost.bytesPerCall() < MOST_BYTES_PER_CALL;
        }
    }
}
