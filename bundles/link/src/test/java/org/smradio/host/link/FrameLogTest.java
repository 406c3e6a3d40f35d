package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.log.LogFile;
import org.smradio.host.modem.Frame;
import org.smradio.host.output.OutputFolder;

class FrameLogTest extends BenchTest {
    private static final int STATUS = 2;
    private static final int FRAMES = 10;

    private final StringBuilder text = new StringBuilder();

    private static List<String[]> rows(String csv) {
        return csv.lines().skip(1).map(line -> line.split(",", 12)).toList();
    }

    private Path file() {
        return bench.folder.resolve("out/frames.csv");
    }

    private static long frames(List<String[]> rows, String status) {
        return rows.stream()
                .filter(row -> row[STATUS].equals(status))
                .mapToLong(row -> Long.parseLong(row[FRAMES]))
                .sum();
    }

    /** A log at 1,000 samples a second, whose disk first does what it is given. */
    private FrameLog start(long limitBytes, Disk disk) {
        FrameLog log = new FrameLog(
                new FrameLog.Output() {
                    @Override
                    public void append(byte[] bytes, int count) throws IOException {
                        disk.beforeWrite();
                        text.append(new String(bytes, 0, count, StandardCharsets.UTF_8));
                    }

                    @Override
                    public void close() {}
                },
                limitBytes,
                1,
                1000,
                bench.told::add);
        log.start();
        return log;
    }

    private interface Disk {
        void beforeWrite() throws IOException;
    }

    @Test
    void everyFrameThatWasSentHasItsRowInOrder() throws Exception {
        long sent = bench.tx().seconds(0.1).run().status().frames().sent().orElseThrow();
        List<Integer> places = bench.tape.dataFrames();
        bench.tape.erase(List.of(places.get(0), places.get(5), places.get(6), places.get(places.size() - 1)));
        bench.tape.tape.get(places.get(9)).re(0)[FakeModem.HEAD] += 1 / 512f;
        Instant before = Instant.now().minusMillis(1);

        LinkStatus status = bench.rx().run().status();

        String csv = Files.readString(file());
        List<String[]> rows = rows(csv);
        assertThat(csv).startsWith("time,frame,status,snr_db,cfo_hz,");
        assertThat(rows.stream().map(row -> Long.valueOf(row[1])))
                .isEqualTo(LongStream.range(0, sent).boxed().toList());
        assertThat(IntStream.range(0, rows.size()).filter(i -> rows.get(i)[STATUS].equals("lost")))
                .containsExactly(0, 5, 6, rows.size() - 1);
        assertThat(rows.get(1)).containsSequence("1", "ok", "25.00", "120.0", "-3.00", "0.00", "1600", "0");
        assertThat(rows.get(5)).containsSequence("lost", "", "", "", "", "", "").endsWith("1", "mmse");
        assertThat(rows.get(9))
                .containsSequence("9", "bad")
                .containsSequence("1600", "" + status.payload().bitErrors());
        assertThat(rows.stream().map(row -> Instant.parse(row[0])).toList())
                .isSorted()
                .allMatch(time -> time.isAfter(before));
        assertThat(rows.stream().map(row -> Double.valueOf(row[9])).toList()).isSorted();
    }

    @Test
    void anOutageIsOnTheDiskWhileItLastsAndAnEarlierLogIsKept() throws Exception {
        bench.link().seconds(0.01).run();
        String earlier = Files.readString(file());
        Bench.Running link = bench.link().start();
        link.control().set(List.of("receiver=zf"));
        link.control().set(List.of("front_end.tx_gains_db=[-50]"));
        link.await(status -> status.frames().lost() > 0);
        while (!Files.readString(file()).contains(",lost,")) {
            Thread.sleep(20);
        }
        link.control().set(List.of("front_end.tx_gains_db=[0]"));
        link.awaitMoreFrames(5);
        LinkStatus.Frames counted = link.stop().status().frames();

        List<String[]> rows = rows(Files.readString(file()));
        assertThat(frames(rows, "ok")).isEqualTo(counted.ok());
        assertThat(frames(rows, "lost") - frames(rows, "unsent")).isEqualTo(counted.lost());
        assertThat(rows.get(rows.size() - 1)).endsWith("zf");
        assertThat(bench.folder.resolve("out"))
                .isDirectoryRecursivelyContaining(path -> path.toString().matches(".*earlier-.*frames.csv")
                        && path.toFile().length() == earlier.length());
    }

    @Test
    void theReceiverIsNamedWithItsTurboPasses() throws Exception {
        bench.link().set("code=conv", "turbo=3").seconds(0.01).run();

        assertThat(rows(Files.readString(file()))).isNotEmpty().allMatch(row -> row[11].equals("mmse (turbo: 3)"));
    }

    @Test
    void aLogThatIsEmptiedToMakeRoomGetsItsHeaderAgain() throws Exception {
        byte[] row = "row\r\n".getBytes(StandardCharsets.UTF_8);
        try (OutputFolder out = OutputFolder.open(file().getParent(), OutputFolder.Use.LIVE, bench.told::add)) {
            LogFile log = new LogFile(out);
            log.append(row, row.length);
            Files.write(file(), new byte[0]);
            log.append(row, row.length);
            log.append(row, row.length);
            log.close();
        }

        assertThat(file()).content().startsWith("time,frame,").endsWith("receiver\r\nrow\r\nrow\r\n");
    }

    @Test
    void aDiskThatHangsHoldsNothingUpAndCostsNoCount() throws Exception {
        Semaphore disk = new Semaphore(0);
        FrameLog log = start(Long.MAX_VALUE, disk::acquireUninterruptibly);
        Frame frame = new FakeModem().newFrame();
        for (int i = 0; i < 40_000; i++) {
            log.found(frame, i % 4 != 0, 8, 1);
        }
        disk.release(1_000_000);
        assertThat(log.finish(0, 7)).isEmpty();

        List<String[]> rows = rows(text.toString());
        assertThat(List.of(frames(rows, "ok"), frames(rows, "bad"), frames(rows, "lost")))
                .containsExactly(30_000L, 10_000L, 7L);
        assertThat(rows.stream().mapToLong(row -> Long.parseLong("0" + row[8])).sum())
                .isEqualTo(40_000);
        assertThat(rows.size()).isLessThan(20_000);
    }

    @Test
    void aFullDiskIsReportedAndGetsItsRowsOnceThereIsRoom() throws Exception {
        AtomicBoolean full = new AtomicBoolean(true);
        Disk disk = () -> {
            if (full.get()) {
                throw new IOException("The disk is full.");
            }
        };
        assertThat(start(0, disk).finish(10, 1)).get().asString().contains("full", "incomplete");
        FrameLog log = start(Long.MAX_VALUE, disk);
        log.lostUpTo(100, 10);
        while (bench.told.size() < 2) {
            Thread.sleep(1);
        }
        full.set(false);
        assertThat(log.finish(100, 10)).isEmpty();
        assertThat(rows(text.toString())).hasSize(10);
    }

    @Test
    void pastItsLimitARowSumsTenSeconds() throws Exception {
        FrameLog log = start(0, () -> {});
        for (int frame = 1; frame <= 36_000; frame++) {
            log.lostUpTo(100L * frame, frame);
        }
        log.finish(0, 35_000);
        List<String[]> rows = rows(text.toString());
        assertThat(rows.size()).as("rows in an hour").isBetween(355, 362);
        assertThat(frames(rows, "lost")).isEqualTo(36_000);
        assertThat(frames(rows, "unsent")).isEqualTo(1000);
    }
}
