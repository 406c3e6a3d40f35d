package org.smradio.host.modem.air;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * What a link meets in a real room, at 30 dB on a well-conditioned channel. A run sends two frames back to back to a new
 * receiver, through a new draw of the air. The runs take a condition's awkward cases in turn. Where a case does not
 * set the carrier offset, it is up to 30 kHz.
 */
enum Condition {
    /** The level is in Hz. */
    DOPPLER(2, 110),
    /** The level is in kHz. */
    OFFSET(2, 250),
    /** The level is the linewidth in Hz. */
    PHASE_NOISE(1, 20),
    /** The level is in dB above the signal. */
    SPUR(6, 5),
    /** The level is in dBc. */
    LEAK(4, -20),
    /** One burst in each frame, 20 dB above the signal. The level is its length in µs. */
    BURSTS(4, 200),
    /** A moderate amount of every impairment at once. It has no level. */
    EVERYTHING(2, 0);

    static final int FRAMES_IN_RUN = 2;

    private static final double SNR_DB = 30;
    private static final double BURST_DB = 20;

    /** Between a burst and a preamble or header that it must not hit, for the multipath and the filters' tails. */
    private static final double CLEARANCE_SECONDS = 4e-6;

    final int cases;
    private final double required;

    Condition(int cases, double required) {
        this.cases = cases;
        this.required = required;
    }

    /** All conditions, or those that {@code -Dsmradio.condition=spur,phase-noise} names. */
    static List<Condition> selected() {
        String[] names = Arrays.stream(values()).map(Condition::label).toArray(String[]::new);
        return ShippedLink.selected("smradio.condition", names).stream()
                .map(name -> values()[List.of(names).indexOf(name)])
                .toList();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The level at which a link must lose no frame. */
    double required(String link) {
        return this == DOPPLER && link.equals("lpsm") ? 300 : required;
    }

    /** Describes each frame that a run loses. {@code -Dsmradio.seed} gives other draws. */
    List<String> losses(ShippedLink link, double level, int run) {
        SplittableRandom random =
                new SplittableRandom((Long.getLong("smradio.seed", 0) << 32) + ((long) ordinal() << 24) + run);
        double dopplerHz = this == DOPPLER ? level : this == EVERYTHING ? 55 : 0;
        Air air = link.air(link.room(dopplerHz, random.nextLong()), random);
        air.carrierOffsetHz = random.nextDouble(-30e3, 30e3);
        String what = impair(air, link, level, run, random);
        Signal heard = air.carry(link.send(run * FRAMES_IN_RUN, FRAMES_IN_RUN));
        air.addNoise(heard, SNR_DB, link.bandHz);
        BitSet good = link.receive(heard);
        List<String> losses = new ArrayList<>();
        for (int frame = 0; frame < FRAMES_IN_RUN; frame++) {
            if (!good.get(run * FRAMES_IN_RUN + frame) && !(this == EVERYTHING && hitsHeader(air, link, frame))) {
                losses.add("run %d frame %d (offset %.0f Hz%s)".formatted(run, frame, air.carrierOffsetHz, what));
            }
        }
        return losses;
    }

    private String impair(Air air, ShippedLink link, double level, int run, SplittableRandom random) {
        int sign = random.nextBoolean() ? 1 : -1;
        switch (this) {
            case DOPPLER -> {}
            case OFFSET -> air.carrierOffsetHz = (run % 2 == 0 ? 1e3 : -1e3) * level;
            case PHASE_NOISE -> air.linewidthHz = level;
            case SPUR -> {
                air.spurDb = level;
                return placeSpur(air, link, run % cases, sign, random);
            }
            case LEAK -> {
                air.leakDb = level;
                double[] offsets = {0, random.nextDouble(100, 700), random.nextDouble(1e3, 7e3), 250e3};
                air.carrierOffsetHz = sign * offsets[run % cases];
            }
            case BURSTS -> {
                return placeBursts(air, link, level * 1e-6, run % cases, random);
            }
            case EVERYTHING -> {
                air.carrierOffsetHz = sign * random.nextDouble(50e3, 150e3);
                air.linewidthHz = 10;
                air.leakDb = -25;
                air.spurDb = -5;
                air.spurHz = air.carrierOffsetHz + link.bandHz * random.nextDouble(-0.5, 0.5);
                air.addBursts(50, 100e-6, 15, FRAMES_IN_RUN * link.frameSeconds);
                return ", spur at %.0f Hz, %d bursts".formatted(air.spurHz, air.bursts.size());
            }
        }
        return "";
    }

    private static String placeSpur(Air air, ShippedLink link, int which, int sign, SplittableRandom random) {
        double anywhere = link.bandHz * random.nextDouble(-0.48, 0.48);
        double subcarrier = Math.rint(anywhere / link.spacingHz) * link.spacingHz;
        double[] fromCarrier = {
            sign * random.nextDouble(100, 3000) - air.carrierOffsetHz,
            0,
            sign * (link.bandHz / 2 - random.nextDouble(link.spacingHz)),
            subcarrier,
            subcarrier + link.spacingHz / 2,
            anywhere
        };
        String[] names = {"near DC", "on the carrier", "band edge", "on a subcarrier", "between two", "anywhere"};
        air.spurHz = air.carrierOffsetHz + fromCarrier[which];
        return ", spur at %.0f Hz: %s".formatted(air.spurHz, names[which]);
    }

    private static String placeBursts(Air air, ShippedLink link, double seconds, int which, SplittableRandom random) {
        double earliest = link.headerSeconds + CLEARANCE_SECONDS;
        double latest = link.frameSeconds - CLEARANCE_SECONDS - seconds;
        if (which == 0) {
            air.bursts.add(new Air.Burst(latest - link.frameSeconds, seconds, BURST_DB));
        }
        List<Double> pilots = which == 2 ? link.pilotSeconds() : List.of();
        for (int frame = 0; frame < FRAMES_IN_RUN; frame++) {
            double start = switch (which) {
                case 0 -> latest;
                case 1 -> earliest;
                case 2 -> pilots.get(random.nextInt(pilots.size())) - random.nextDouble(seconds);
                default -> random.nextDouble(earliest, latest);
            };
            start = Math.max(earliest, Math.min(latest, start));
            air.bursts.add(new Air.Burst(frame * link.frameSeconds + start, seconds, BURST_DB));
        }
        String[] names = {"at a frame's end and before a preamble", "after the header", "on a pilot", "anywhere"};
        return ", burst " + names[which];
    }

    private static boolean hitsHeader(Air air, ShippedLink link, int frame) {
        double from = frame * link.frameSeconds - CLEARANCE_SECONDS;
        double to = frame * link.frameSeconds + link.headerSeconds + CLEARANCE_SECONDS;
        return air.bursts.stream().anyMatch(burst -> burst.start() < to && burst.start() + burst.seconds() > from);
    }
}
