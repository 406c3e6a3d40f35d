package org.smradio.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * {@code smradio rx} on one core, on a clean and an impaired recording of each link. Exits with 1 unless, on the impaired one,
 * lpsm runs at 3 times real time and the others at 2, and 99.9 % of the frames are decoded within two frame lengths.
 */
public final class RealTime {
    private static final List<String> LINKS = List.of("lpsm", "glpsm", "zp-sc", "prpp-sm", "half-symbol");

    /** The offsets are those between two HackRFs at 5.8 GHz. The lower level leaves room for the spur. */
    private static final String[] IMPAIRMENTS = {
        "channel.doppler_hz=110", "front_end={cfo_hz: 250000, clock_ppm: 43, level_db: -6}"
    };

    private static final double SPUR_DB = 5;
    private static final double SPUR_CYCLES_PER_SAMPLE = 0.11;

    /** Making a recording takes longer than receiving it, so a short one is repeated. */
    private static final double SECONDS = 0.5;

    /** Repetitions in a part. The parts of one replay are the two recordings in turn, and the last few are timed. */
    private static final int REPEATS = 4;

    /** On one core, the compiler works for about 20 s of air time. */
    private static final int PARTS = 18;

    /** Parts of each recording that are timed. Their median counts, since the speed of a shared machine varies. */
    private static final int TIMED = 3;

    private RealTime() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-12s %-32s %s%n", "", "times real time on one core", "frame lengths to decode");
        System.out.printf(
                "%-12s %10s %10s %10s %10s %10s %12s%n",
                "link", "clean", "impaired", "from cold", "median", "99.9 %", "frames ok");
        boolean met = true;
        for (String link : args.length == 0 ? LINKS : List.of(args)) {
            try (Replays replays = new Replays(link, SECONDS, IMPAIRMENTS)) {
                byte[] impaired = replays.data();
                addSpur(impaired, replays.channels());
                byte[] clean;
                try (Replays still = new Replays(link, SECONDS)) {
                    clean = still.data();
                }
                replays.replaceData(
                        IntStream.range(0, PARTS)
                                .mapToObj(part -> part % 2 == 0 ? clean : impaired)
                                .toList(),
                        REPEATS);
                Replays.Result replay = replays.receive(true, 2 * PARTS * REPEATS * SECONDS);
                double factor = factor(replays, replay, PARTS - 1);
                double[] lengths = FrameTimes.measure(replays.experiment(), impaired);
                System.out.printf(
                        Locale.ROOT,
                        "%-12s %10.2f %10.2f %10.2f %10.2f %10.2f %10.1f %%%n",
                        link,
                        factor(replays, replay, PARTS - 2),
                        factor,
                        replay.number("/real_time_factor"),
                        lengths[0],
                        lengths[1],
                        100
                                * replay.number("/frames_ok")
                                / (replay.number("/frames_ok") + replay.number("/frames_bad")));
                met &= factor >= (link.equals("lpsm") ? 3 : 2) && lengths[1] < 2;
            }
        }
        System.exit(met ? 0 : 1);
    }

    /** The median real-time factor of the recording that has this last part. */
    private static double factor(Replays replays, Replays.Result replay, int lastPart) throws IOException {
        double[] factors = new double[TIMED];
        for (int i = 0, part = lastPart; i < TIMED; i++, part -= 2) {
            factors[i] = replays.factor(replay, (double) part / PARTS, (part + 1.0) / PARTS);
        }
        return Speed.median(Arrays.stream(factors));
    }

    /** The loopback's front end has no spur. This adds the same one to every antenna. */
    private static void addSpur(byte[] recording, int channels) {
        ShortBuffer parts =
                ByteBuffer.wrap(recording).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        double energy = 0;
        for (int at = 0; at < parts.limit(); at++) {
            energy += parts.get(at) * parts.get(at);
        }
        double amplitude = Math.sqrt(2 * energy / parts.limit() * Math.pow(10, SPUR_DB / 10));
        for (int at = 0, sample = 0; at < parts.limit(); sample++) {
            double phase = 2 * Math.PI * (SPUR_CYCLES_PER_SAMPLE * sample % 1);
            long re = Math.round(amplitude * Math.cos(phase));
            long im = Math.round(amplitude * Math.sin(phase));
            for (int part = 0; part < 2 * channels; part++, at++) {
                long sum = parts.get(at) + (part % 2 == 0 ? re : im);
                parts.put(at, (short) Math.max(Short.MIN_VALUE, Math.min(sum, Short.MAX_VALUE)));
            }
        }
    }
}
