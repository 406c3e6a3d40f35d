package org.smradio.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;

/** The entry point. The start script passes the program's folder, and then the user's arguments. */
public final class Main {
    private static final int FAILED = 1;

    /** How long Ctrl-C waits for the command to save its work. */
    private static final long SHUTDOWN_TIMEOUT_SECONDS = 15;

    private Main() {}

    public static void main(String[] args) {
        // Felix writes version numbers in the default locale, and cannot read them back in Arabic or Persian digits.
        Locale.setDefault(Locale.ROOT);
        CountDownLatch done = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(done), "smradio-shutdown"));
        PrintWriter err = writer(System.err);
        int status = FAILED;
        try (Host host = Host.start(Path.of(args[0]))) {
            status = host.run(writer(System.out), err, Arrays.copyOfRange(args, 1, args.length));
        } catch (IOException | BundleException e) {
            err.println("smradio could not start: " + e);
            err.println("Check that the temporary folder can be written, or build smradio again.");
        } finally {
            done.countDown();
        }
        System.exit(status == 0 && lostOutput(err) ? FAILED : status);
    }

    /** Only a file counts: a pipe's reader, such as head, may leave when it has enough. */
    private static boolean lostOutput(PrintWriter err) {
        boolean lost = System.out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"));
        if (lost) {
            err.println("Cannot write all of standard output to its file.");
            err.println("Make room on that disk, and run the command again.");
        }
        return lost;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    private static void await(CountDownLatch done) {
        try {
            done.await(SHUTDOWN_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
