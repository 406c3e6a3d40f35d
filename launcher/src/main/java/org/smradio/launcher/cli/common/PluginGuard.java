package org.smradio.launcher.cli.common;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.InvalidSyntaxException;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.launcher.osgi.BundleOrigin;
import org.smradio.launcher.osgi.LauncherBundle;
import picocli.CommandLine.ExitCode;

/**
 * Fails a command under the name of a plugin that hangs while a file is checked, or that calls {@link System#exit}. Java
 * cannot refuse that call, so this shutdown hook waits while the command saves its work, as after Ctrl-C, and then ends
 * the process with exit code 1.
 */
public final class PluginGuard implements Runnable {
    private static final long TIMEOUT_MILLIS = 15_000;
    private static final long POLL_MILLIS = 20;

    private final PrintWriter err;
    private final Thread command = Thread.currentThread();

    /** For the command that runs on this thread. */
    public PluginGuard(PrintWriter err) {
        this.err = err;
    }

    /**
     * Reads an experiment under a time limit, since plugins check its links. Each look-up in the catalogue shows that
     * the previous plugin has returned.
     */
    public static <T> T check(Path file, double hangSeconds, Catalog catalog, Function<Catalog, T> reading)
            throws RunFailedException, InterruptedException {
        try (Worker worker = new Worker("reader", hangSeconds)) {
            Catalog watched = new Catalog() {
                @Override
                public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
                    worker.noteProgress();
                    return catalog.plugins(kind);
                }
            };
            return worker.callDirectly(() -> reading.apply(watched));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new RunFailedException(file + ": checking the link", loadedPlugins(), e);
        }
    }

    @Override
    public void run() {
        if (Thread.currentThread().equals(command)) {
            return;
        }
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            if (isExiting(stack) && Stream.of(stack).anyMatch(PluginGuard::isOutside)) {
                fail(stack);
            }
        }
    }

    private void fail(StackTraceElement[] stack) {
        try {
            String blame = new PluginFault("called System.exit", stack).blame(loadedPlugins());
            err.println("The command failed: " + blame + ". A plugin must throw an exception instead.");
            err.flush();
            for (long waited = 0; waited < TIMEOUT_MILLIS && mayBeSaving(); waited += POLL_MILLIS) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().halt(ExitCode.SOFTWARE);
        }
    }

    /** A command has no work while it checks its file. Its own exit comes last, and blocks while this hook runs. */
    private boolean mayBeSaving() {
        StackTraceElement[] stack = command.getStackTrace();
        return !isExiting(stack) && !isIn(stack, PluginGuard.class, "check");
    }

    /** A signal such as Ctrl-C takes another way into the shutdown. */
    private static boolean isExiting(StackTraceElement[] stack) {
        return isIn(stack, Runtime.class, "exit");
    }

    private static boolean isIn(StackTraceElement[] stack, Class<?> owner, String method) {
        return Stream.of(stack)
                .anyMatch(frame -> frame.getClassName().equals(owner.getName())
                        && frame.getMethodName().equals(method));
    }

    private static boolean isOutside(StackTraceElement frame) {
        return frame.getModuleName() == null && !frame.getClassName().equals("org.smradio.launcher.Main");
    }

    /** All that may have been running, for {@link PluginFault#blame}. */
    private static List<Stage<?>> loadedPlugins() {
        return Kind.ALL.stream().flatMap(kind -> loaded(kind)).toList();
    }

    private static <P extends Plugin<?, ?>> Stream<Stage<?>> loaded(Kind<P> kind) {
        try {
            return LauncherBundle.context().getServiceReferences(kind.service(), null).stream()
                    .filter(service -> service.getUsingBundles() != null)
                    .map(LauncherBundle.context()::getService)
                    .filter(Objects::nonNull)
                    .map(plugin -> new Stage<>(
                            kind, new Installed<>(plugin, BundleOrigin.of(plugin.getClass())), Settings.NONE));
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("There is no filter", e);
        }
    }
}
