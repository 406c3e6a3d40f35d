package org.smradio.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Shows that the speed belongs to no benchmark: sizes near the workloads cost about as much for a bit, and a workload
 * keeps its speed after other plugins have run in its JVM. Exits with 1 if it loses a quarter.
 */
public final class Steadiness {
    private static final double SECONDS = 1;
    private static final double LEAST_KEPT = 0.75;
    private static final List<String> WARM_UP = Collections.nCopies(4, "");

    private static final Map<String, List<String>> NEAR = Map.of(
            "lpsm-2x4",
            List.of("rx: 3", "rx: 5", "waveform: {subcarriers: 35}", "waveform: {subcarriers: 48}", "tx: 4"),
            "glpsm-8x12",
            List.of("rx: 11", "rx: 13", "waveform: {subcarriers: 55}", "waveform: {subcarriers: 72}"),
            "zp-sc-4x4",
            List.of("rx: 5", "waveform: {symbols: 7}", "waveform: {symbols: 11}", "channel: {taps: 3}"));

    private static final String OTHER_LINK = "tx: 4, rx: 4, modulation: qpsk, snr_db: 6, ";
    private static final String SPREAD = OTHER_LINK
            + "precoder: {type: glpsm, streams: 2}, channel: {type: eva, doppler_hz: 70},"
            + " waveform: {type: sc-fdma, subcarriers: 12}, ";
    private static final List<String> OTHERS = List.of(
            SPREAD + "receiver: ep, code: {type: ldpc, k: 500}",
            SPREAD + "receiver: mmse-osic, code: {type: conv, k: 500}, estimator: smoothed",
            SPREAD + "receiver: immse",
            OTHER_LINK + "precoder: sm, waveform: {type: zp-sc, symbols: 16, guard: 1},"
                    + " channel: {type: rayleigh, taps: 2}, receiver: ml",
            OTHER_LINK + "precoder: {type: prpp-sm, size: 20}, waveform: flat,"
                    + " channel: {type: rayleigh, taps: 1, coherence: use}, receiver: lsd");

    private Steadiness() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        System.out.printf("%-12s %-32s %8s %s%n", "workload", "change", "Mb/s", "time for a bit, against the workload");
        boolean met = true;
        for (String workload : LinkSpeed.WORKLOADS) {
            List<String> near = NEAR.get(workload);
            List<String> curves = new ArrayList<>(List.of(""));
            curves.addAll(near);
            curves.addAll(OTHERS);
            curves.addAll(OTHERS);
            curves.addAll(List.of("", ""));
            List<String> warmUp = new ArrayList<>(near);
            warmUp.addAll(WARM_UP);
            List<Speed> speeds = Commands.smradio(workload, warmUp, curves, SECONDS);
            for (int i = 0; i <= near.size(); i++) {
                report(workload, curves.get(i), speeds.get(i), speeds.get(0));
            }
            Speed afterwards = speeds.get(speeds.size() - 1);
            report(workload, "after five other links", afterwards, speeds.get(0));
            met &= afterwards.megabitsPerSecond() > LEAST_KEPT * speeds.get(0).megabitsPerSecond();
        }
        System.exit(met ? 0 : 1);
    }

    private static void report(String workload, String change, Speed speed, Speed first) {
        System.out.printf(
                Locale.ROOT,
                "%-12s %-32s %8.1f %.2f%n",
                workload,
                change,
                speed.megabitsPerSecond(),
                first.megabitsPerSecond() / speed.megabitsPerSecond());
    }
}
