package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;

/** The other process of {@link CutOffTest} and {@link FootprintTest}. */
final class Child {
    static final int STRETCH = 1001;

    private Child() {}

    /** Records the same stretch until that fails, or replays and prints the length. */
    public static void main(String[] args) throws InterruptedException {
        boolean recording = args[0].equals("record");
        try (Radio radio = new Bench().open(args[1], recording ? 3 : 0, recording ? 0 : 4)) {
            if (recording) {
                record(radio.sink().orElseThrow());
            }
            Samples samples = new Samples(4, 8192);
            long count = 0;
            while (radio.source().orElseThrow().read(samples)) {
                count += samples.length();
            }
            System.out.println(count);
        } catch (IOException e) {
            System.out.println(e.getMessage());
        }
    }

    private static void record(SampleSink sink) throws IOException, InterruptedException {
        Samples samples = Bench.noise(3, STRETCH, 0);
        for (int i = 0; i < 10_000; i++) {
            samples.setGapBefore(i == 2 ? 77 : 0);
            sink.write(samples);
            sink.mark("stretch", Integer.toString(i));
            Thread.sleep(10);
        }
    }

    /** @param prefix a command that runs the rest of the line */
    static Process start(List<String> prefix, String job, String radio) {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx24m", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Child.class.getName(), job, radio));
        return Bench.start(command.toArray(String[]::new));
    }

    static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}
