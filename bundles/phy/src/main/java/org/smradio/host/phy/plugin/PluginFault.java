package org.smradio.host.phy.plugin;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;

/** A plugin threw, hung or gave nonsense. It keeps only words: the throwable would keep the plugin's classes alive. */
public final class PluginFault extends Exception {
    private static final long serialVersionUID = 1;

    /** The classes whose code was running, innermost first. */
    private final String[] classes;

    /** The problem and the fix, if it was a refusal. */
    private final String[] refusal;

    /** With words that follow the plugin's name in a sentence, and have no full stop. */
    public PluginFault(String what) {
        this(what, new StackTraceElement[0]);
    }

    PluginFault(String what, StackTraceElement[] stack, String... refusal) {
        super(what + place(stack), null, false, false);
        classes = Stream.of(stack).map(StackTraceElement::getClassName).toArray(String[]::new);
        this.refusal = refusal;
    }

    public static PluginFault of(Throwable thrown) {
        if (thrown instanceof BadInputException refused) {
            return new PluginFault(
                    "refused (" + refused.problem() + ")", thrown.getStackTrace(), refused.problem(), refused.fix());
        }
        String printable = thrown.toString().replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
        return new PluginFault("threw %.300s".formatted(printable), thrown.getStackTrace());
    }

    /**
     * Itself, unless the plugin only refused the user's settings.
     *
     * @throws BadInputException then
     */
    public PluginFault unlessRefusal() {
        if (refusal.length > 0) {
            throw new BadInputException(refusal[0], refusal[1]);
        }
        return this;
    }

    /** How far from the top of the stack a plugin's package was; the largest number if it was not on it. */
    public int depthOf(Plugin<?, ?> plugin) {
        String prefix = plugin.getClass().getPackageName() + ".";
        return IntStream.range(0, classes.length)
                .filter(depth -> classes[depth].startsWith(prefix))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    public boolean passedThrough(Plugin<?, ?> plugin) {
        return depthOf(plugin) < classes.length;
    }

    /** The innermost line outside the JDK. */
    private static String place(StackTraceElement[] stack) {
        return Stream.of(stack)
                .filter(frame -> frame.getModuleName() == null)
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }
}
