package org.smradio.hw.standins.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.BenchStandIn;

/** The fixture of a driver on its stand-in. */
public abstract class DriverFixture {
    protected static final int CHUNK = 5000;

    protected final RadioPlugin plugin;
    protected final List<String> warnings = new CopyOnWriteArrayList<>();
    protected double rate = 1e6;

    private final BenchStandIn standIn;
    private final Map<String, Value> values = new TreeMap<>();
    private final List<Radio> opened = new ArrayList<>();
    private Path journal;

    protected DriverFixture(RadioPlugin plugin, BenchStandIn standIn) {
        this.plugin = plugin;
        this.standIn = standIn;
    }

    @BeforeEach
    void prepare(@TempDir Path folder) throws IOException {
        journal = Files.createFile(folder.resolve("journal"));
        set("frequency_hz=2.45e9 tx_gain_db=3 timeout_s=60");
    }

    @AfterEach
    void closeAll() throws IOException {
        for (Radio radio : opened) {
            radio.close();
        }
    }

    /** Takes {@code key=value key=value}. A key without a value is removed. */
    protected final void set(String assignments) {
        for (String assignment : assignments.split(" ", -1)) {
            String[] parts = assignment.split("=", 2);
            if (parts.length == 1) {
                values.remove(parts[0]);
            } else {
                values.put(parts[0], value(parts[0], parts[1]));
            }
        }
    }

    private Value value(String key, String text) {
        var param = plugin.describe().params().stream()
                .filter(each -> each.name().equals(key))
                .findFirst();
        return switch (param.orElseThrow().type()) {
            case NUMBER -> new Value.Real(Double.parseDouble(text));
            case NUMBERS ->
                new Value.Reals(Stream.of(text.split(",")).map(Double::valueOf).toList());
            case FLAG -> new Value.Flag(Boolean.parseBoolean(text));
            default -> new Value.Text(text);
        };
    }

    protected final Settings settings() {
        return new Settings(values);
    }

    /** The device's arguments are separated by spaces. Unless they say otherwise, its clock runs fast. */
    protected final Radio open(int tx, int rx, String arguments) {
        String own = arguments.contains("speed=") ? arguments : "speed=20 " + arguments;
        String address = standIn.radio().split(":", 2)[1] + ",journal=" + journal + ","
                + own.strip().replace(' ', ',');
        Radio radio = plugin.create(new RadioContext(address, rate, tx, rx, "a test", warnings::add), settings());
        opened.add(radio);
        return radio;
    }

    protected final List<String> journal() throws IOException {
        return Files.readAllLines(journal);
    }

    /** Releases a stand-in that hangs. */
    protected final void deleteJournal() throws IOException {
        Files.delete(journal);
    }

    /** Random samples that 16 bits hold exactly. No real part is 0, so silence can be told from them. */
    protected static Samples signal(int channels, int length) {
        Random random = new Random(length);
        Samples samples = new Samples(channels, length);
        samples.setLength(length);
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < length; i++) {
                samples.re(channel)[i] = (1 + random.nextInt(30_000)) / 32768f;
                samples.im(channel)[i] = -random.nextInt(30_000) / 32768f;
            }
        }
        return samples;
    }

    protected static void send(Radio radio, Samples signal) throws IOException {
        Samples chunk = new Samples(signal.channels(), CHUNK);
        for (int from = 0; from < signal.length(); from += CHUNK) {
            chunk.setLength(Math.min(CHUNK, signal.length() - from));
            chunk.copyFrom(signal, from, 0, chunk.length());
            radio.sink().orElseThrow().write(chunk);
        }
        radio.sink().orElseThrow().finish();
    }

    /**
     * What was received, without the samples at which all channels were zero.
     *
     * @param times of each sample that is left, in samples
     */
    protected record Received(Samples samples, List<Long> times) {
        /** Where the received signal pauses: the indices of the samples after which it does. */
        public List<Integer> pauses() {
            return Stream.iterate(0, i -> i < times.size() - 1, i -> i + 1)
                    .filter(i -> times.get(i + 1) != times.get(i) + 1)
                    .toList();
        }
    }

    /** Sends on one thread and receives on this one, until only zeros arrive. */
    protected static Received loopBack(Radio radio, Samples signal, int rx) throws Exception {
        FutureTask<Void> sending = inBackground(() -> {
            send(radio, signal);
            return null;
        });
        Received received = new Received(new Samples(rx, signal.length()), new ArrayList<>());
        Samples chunk = new Samples(rx, CHUNK);
        long time = 0;
        // The buffers of the device and the driver may still hold the end when the sender is done.
        for (int after = 0; after < 140_000; time += chunk.length()) {
            assertThat(radio.source().orElseThrow().read(chunk)).isTrue();
            time += chunk.gapBefore();
            keepNonZero(chunk, time, received);
            if (sending.isDone()) {
                sending.get();
                after += chunk.length();
            }
        }
        return received;
    }

    private static void keepNonZero(Samples chunk, long time, Received received) {
        for (int i = 0; i < chunk.length(); i++) {
            boolean sound = false;
            for (int channel = 0; channel < chunk.channels(); channel++) {
                sound |= chunk.re(channel)[i] != 0;
            }
            if (sound) {
                received.samples().copyFrom(chunk, i, received.times().size(), 1);
                received.times().add(time + i);
            }
        }
        received.samples().setLength(received.times().size());
    }

    /** Asserts that every channel received the signal from one sample to its end. */
    protected static void assertReceived(Received received, Samples signal, int from) {
        int length = signal.length() - from;
        assertThat(received.samples().length()).isEqualTo(length);
        for (int channel = 0; channel < signal.channels(); channel++) {
            for (int i = 0; i < length; i++) {
                if (received.samples().re(channel)[i] != signal.re(channel)[from + i]
                        || received.samples().im(channel)[i] != signal.im(channel)[from + i]) {
                    throw new AssertionError("Sample %d of channel %d has changed".formatted(i, channel));
                }
            }
        }
    }

    /**
     * Reads at least so many samples from the cable {@code counter}, and checks that the gaps account for every jump.
     *
     * @return the gaps
     */
    protected static List<Long> readCounter(Radio radio, int channels, int samples) throws IOException {
        List<Long> gaps = new ArrayList<>();
        Samples chunk = new Samples(channels, CHUNK);
        long next = -1;
        for (int read = 0; read < samples; read += chunk.length()) {
            radio.source().orElseThrow().read(chunk);
            if (chunk.gapBefore() != 0) {
                gaps.add(chunk.gapBefore());
                next = chunk.gapBefore() == Samples.UNKNOWN_GAP || next < 0 ? -1 : next + chunk.gapBefore();
            }
            for (int i = 0; i < chunk.length(); i++) {
                long count = Math.round(chunk.re(channels - 1)[i] * 32768);
                if (next >= 0 && count != next % 32768) {
                    throw new AssertionError("Sample %d is %d, not %d".formatted(read + i, count, next % 32768));
                }
                next = count + 1;
            }
        }
        return gaps;
    }

    protected static <T> FutureTask<T> inBackground(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Returns once the device has noted this. */
    protected final void awaitJournal(String line) throws IOException, InterruptedException {
        while (!journal().contains(line)) {
            Thread.sleep(2);
        }
    }
}
