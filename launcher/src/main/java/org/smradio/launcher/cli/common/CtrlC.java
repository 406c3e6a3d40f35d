package org.smradio.launcher.cli.common;

/** Asks a command to stop at Ctrl-C, while it is open. The launcher's own hook holds the JVM until the command returns. */
public final class CtrlC implements AutoCloseable {
    private final Runnable stop;
    private final Thread hook;

    public CtrlC(Runnable stop) {
        this.stop = stop;
        hook = new Thread(stop, "smradio-cancel");
        unlessStopping(() -> Runtime.getRuntime().addShutdownHook(hook));
    }

    @Override
    public void close() {
        unlessStopping(() -> Runtime.getRuntime().removeShutdownHook(hook));
    }

    /** Hooks cannot be changed after Ctrl-C, which may have come before this was opened. */
    private void unlessStopping(Runnable changeHooks) {
        try {
            changeHooks.run();
        } catch (IllegalStateException stopping) {
            stop.run();
        }
    }
}
