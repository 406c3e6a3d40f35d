package org.smradio.hw.standins;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A libusb with four HackRF boards, whose serial numbers end in {@code a0} to {@code a3}. The first two feed two
 * antennas, and the others hear them. Words of the form {@code NAME=NUMBER} set it.
 *
 * <ul>
 *   <li>time moves by {@code credit}, in samples, or at {@code speed} times real time; with {@code lockstep} it
 *       waits for board 0 to start and for board 2 to restart
 *   <li>cables: {@code mixed}, {@code counter}, {@code no_cable}, {@code noise}, {@code no_clock_cable}, {@code
 *       no_trigger_cable}; the switch's {@code port0}, {@code port1} and {@code switch_lead}; {@code hang} at a stop
 *   <li>for one board, as in {@code 0.cakes=1}: {@code attached}, {@code denied}, {@code api}, {@code id}, {@code portapack}, {@code
 *       left_receiving}, {@code short} transfers, {@code shortfall_at} and {@code unplug_at}
 * </ul>
 */
public final class HackrfStandIn implements StandIn {
    /** The variable that names a file, which gets each board's state when that is closed. */
    public static final String JOURNAL = "SMRADIO_HACKRF_JOURNAL";

    private static final String SONAME = "libusb-1.0.so.0";

    private final String words;

    public HackrfStandIn() {
        this("");
    }

    /** With the words that set it when a process starts. */
    public HackrfStandIn(String words) {
        this.words = words;
    }

    /** In a process that has the stand-in: all is as new, except for the counts of what has not been freed. */
    public static void renew() {
        function("standin_renew").invokeVoid(new Object[0]);
    }

    public static void set(String words) {
        function("standin_set").invokeVoid(new Object[] {words});
    }

    /** A setting, a board's state such as {@code 0.amplifier}, or a count such as {@code handles}. */
    public static double get(String name) {
        return function("standin_get").invokeDouble(new Object[] {name});
    }

    public static void await(String name, double value) throws InterruptedException {
        for (int waited = 0; get(name) != value; waited++) {
            if (waited > 60_000) {
                throw new AssertionError("%s stays at %s, not %s".formatted(name, get(name), value));
            }
            Thread.sleep(1);
        }
    }

    /** Lets that many samples pass, and waits for the callbacks that they cause. */
    public static void run(int samples) throws InterruptedException {
        set("credit=" + samples);
        await("idle", 1);
    }

    private static Function function(String name) {
        return Loaded.LIBRARY.getFunction(name);
    }

    /** Kept, since JNA unloads a library that it collects. */
    private static final class Loaded {
        static final NativeLibrary LIBRARY = NativeLibrary.getInstance(
                Path.of(System.getenv("LD_LIBRARY_PATH"), SONAME).toString());
    }

    @Override
    public List<Need> needs() {
        return List.of(
                new Need("libhackrf/hackrf.h", "libhackrf-dev"), new Need("libusb-1.0/libusb.h", "libusb-1.0-0-dev"));
    }

    @Override
    public Map<String, String> environment() throws IOException {
        Path library = NativeBuild.sharedLibrary("hackrf/libusb.cpp", SONAME, "-O1", "-Wl,-soname," + SONAME);
        return Map.of("LD_LIBRARY_PATH", library.getParent().toString(), "SMRADIO_HACKRF_BENCH", words);
    }
}
