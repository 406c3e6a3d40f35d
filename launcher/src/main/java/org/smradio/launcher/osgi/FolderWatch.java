package org.smradio.launcher.osgi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.smradio.api.BadInputException;
import org.smradio.host.control.Bundles;
import org.smradio.host.link.LinkListener;

/** Follows the deploy folder while a link runs. It polls, which also works on network and container mounts. */
public final class FolderWatch implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    /** Polls for which a jar may be missing, since many tools delete a file to replace it. */
    private static final int ABSENT_POLLS = 10;

    /** Polls for which a jar may stay unfinished before the user is told. It is waited for in any case. */
    private static final int UNFINISHED_POLLS = 20;

    private final DeployFolder folder;
    private final LiveBundles bundles;
    private final LinkListener user;
    private final Map<Path, Watched> files = new HashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    private static final class Watched {
        /** Empty once the file is gone. */
        private Optional<DeployFolder.Stamp> stamp = Optional.empty();

        private long steadyPolls;
        private boolean handled;
        private Optional<BadJarException> error = Optional.empty();
        private String lastWarning = "";
    }

    public FolderWatch(DeployFolder folder, LiveBundles bundles, LinkListener user) {
        this.folder = folder;
        this.bundles = bundles;
        this.user = user;
        folder.firstStamps().forEach((jar, stamp) -> {
            Watched file = new Watched();
            file.stamp = Optional.of(stamp);
            file.handled = true;
            file.error = Optional.ofNullable(folder.firstErrors().get(jar));
            file.error.ifPresent(error -> {
                file.lastWarning = error.withFix();
                bundles.refusals().add(jar.toString(), Bundles.State.FAILED, error.getMessage());
            });
            files.put(jar, file);
        });
    }

    public void start() {
        Thread thread = new Thread(this::watch, "smradio-deploy");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns at once. */
    @Override
    public void close() {
        closed.countDown();
    }

    private void watch() {
        String trouble = "";
        long seenChanges = bundles.changes();
        try {
            while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (seenChanges != bundles.changes()) {
                    seenChanges = bundles.changes();
                    retryThoseThatNeedOthers();
                }
                try {
                    poll();
                } catch (IOException | RuntimeException e) {
                    if (!trouble.equals(e.toString()) && closed.getCount() > 0) {
                        user.warn("The deploy folder cannot be followed at the moment: " + e);
                    }
                    trouble = e.toString();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() throws IOException, InterruptedException {
        Map<Path, DeployFolder.Stamp> now = folder.jars();
        now.keySet().forEach(jar -> files.computeIfAbsent(jar, absent -> new Watched()));
        for (Path jar : List.copyOf(files.keySet())) {
            Watched file = files.get(jar);
            Optional<DeployFolder.Stamp> stamp = Optional.ofNullable(now.get(jar));
            if (stamp.equals(file.stamp)) {
                file.steadyPolls++;
                follow(jar, file);
            } else {
                restart(file, stamp);
            }
        }
    }

    private void restart(Watched file, Optional<DeployFolder.Stamp> stamp) {
        file.stamp = stamp;
        file.steadyPolls = 0;
        file.handled = false;
        file.error = Optional.empty();
        file.lastWarning = "";
        if (stamp.isEmpty()) {
            retryThoseThatNeedOthers();
        }
    }

    private void follow(Path jar, Watched file) throws IOException, InterruptedException {
        if (file.stamp.isEmpty()) {
            if (!file.handled && file.steadyPolls >= ABSENT_POLLS) {
                remove(jar, file);
            }
        } else if (!file.handled) {
            install(jar, file);
        } else if (file.steadyPolls >= UNFINISHED_POLLS) {
            file.error.ifPresent(error -> fail(jar, file, error));
        }
    }

    private void install(Path jar, Watched file) throws IOException, InterruptedException {
        file.handled = true;
        file.error = Optional.empty();
        try {
            bundles.install(jar);
        } catch (BadJarException error) {
            file.error = Optional.of(error);
            if (error.is(BadJarException.Cause.UNFINISHED)) {
                bundles.refusals().add(jar.toString(), Bundles.State.WAITING, error.getMessage());
            } else {
                fail(jar, file, error);
            }
        }
    }

    private void remove(Path jar, Watched file) throws InterruptedException {
        file.handled = true;
        bundles.refusals().forget(jar.toString());
        try {
            bundles.deleted(jar);
            files.remove(jar);
        } catch (BadInputException needed) {
            file.error =
                    Optional.of(new BadJarException(BadJarException.Cause.OTHER_JARS, needed.problem(), needed.fix()));
            warnOnce(file, file.error.get().withFix());
        }
    }

    private void fail(Path jar, Watched file, BadJarException error) {
        if (!file.lastWarning.equals(error.withFix())) {
            bundles.refusals().add(jar.toString(), Bundles.State.FAILED, error.getMessage());
        }
        warnOnce(file, error.withFix());
    }

    private void warnOnce(Watched file, String warning) {
        if (!file.lastWarning.equals(warning)) {
            file.lastWarning = warning;
            user.warn(warning);
        }
    }

    private void retryThoseThatNeedOthers() {
        files.values().stream()
                .filter(file -> file.error
                        .filter(error -> error.is(BadJarException.Cause.OTHER_JARS))
                        .isPresent())
                .forEach(file -> file.handled = false);
    }
}
