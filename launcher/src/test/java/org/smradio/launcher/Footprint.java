package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What another JVM holds after a full collection, as {@code jcmd} tells it. */
record Footprint(long heapKb, long metaspaceKb, long bundleLoaders, long pooledFrames, long threads) {
    static Footprint of(long pid) throws IOException, InterruptedException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        Long.toString(pid),
                        "GC.run\nGC.class_histogram\nVM.metaspace basic scale=K\nThread.print")
                .redirectErrorStream(true)
                .start();
        String report = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(jcmd.waitFor()).as(report).isZero();
        return new Footprint(
                number(report, "(?m)^Total +\\d+ +(\\d+)") / 1024,
                number(report, "(?m)^ *Both: +(\\d+)\\.\\d+ KB used"),
                number(report, "(?m)(\\d+) +\\d+ +\\S+BundleWiringImpl\\$BundleClassLoader(?: |$)"),
                number(report, "(?m)(\\d+) +\\d+ +\\S+\\.ReceivedFrame$"),
                // The compiler's threads come and go.
                Pattern.compile("(?m)^\"(?!C[12] )[^\"]*\" #")
                        .matcher(report)
                        .results()
                        .count());
    }

    private static long number(String report, String pattern) {
        return Pattern.compile(pattern)
                .matcher(report)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(pattern + " is not in:\n" + report));
    }
}
