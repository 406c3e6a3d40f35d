package org.smradio.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** {@code smradio rx} on a recording of each link. Exits with 1 if lpsm takes half its duration on one core. */
public final class RealTime {
    private static final List<String> LINKS = List.of("lpsm", "glpsm", "zp-sc", "prpp-sm", "half-symbol");
    private static final double SECONDS = 12;

    /** The compiler goes on for half a minute with code that runs once a frame. This takes 5 GB. */
    private static final double SECONDS_OF_LPSM = 40;

    private static final double GOAL = 2;

    private RealTime() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-12s %-32s %s%n", "", "times real time", "ms for a frame, on all cores");
        System.out.printf(
                "%-12s %10s %10s %10s %8s %8s %8s %10s%n",
                "link", "one core", "from cold", "all cores", "on air", "decoding", "99.9 %", "frames ok");
        boolean met = true;
        for (String link : args.length == 0 ? LINKS : List.of(args)) {
            double seconds = link.equals("lpsm") ? SECONDS_OF_LPSM : SECONDS;
            try (Replays replays = new Replays(link, seconds)) {
                Replays.Result one = replays.receive(true, seconds);
                Replays.Result all = replays.receive(false, seconds);
                double frames = all.number("/frames_ok") + all.number("/frames_bad");
                System.out.printf(
                        Locale.ROOT,
                        "%-12s %10.2f %10.2f %10.2f %8.2f %8.2f %8.2f %8.1f %%%n",
                        link,
                        replays.warmFactor(one),
                        one.number("/real_time_factor"),
                        replays.warmFactor(all),
                        1e3 * all.number("/air_seconds") / frames,
                        all.number("/receivers/0/frame_ms_mean"),
                        all.number("/receivers/0/frame_ms_p999"),
                        100 * all.number("/frames_ok") / frames);
                met &= !link.equals("lpsm") || replays.warmFactor(one) > GOAL;
            }
        }
        System.exit(met ? 0 : 1);
    }
}
