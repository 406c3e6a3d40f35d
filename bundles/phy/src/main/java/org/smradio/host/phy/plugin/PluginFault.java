package org.smradio.host.phy.plugin;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;

/**
 * A plugin threw, hung or gave an invalid result. It keeps only text, since the throwable would keep the plugin's
 * classes alive.
 */
public final class PluginFault extends Exception {
    private static final long serialVersionUID = 1;

    /** The classes whose code was running, innermost first. */
    private final String[] classes;

    /** The problem and the fix, if it was a refusal. */
    private final String[] refusal;

    /** A failure of code outside Java, whose message follows the plugin's name in a sentence. */
    public static final class Foreign extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Foreign(String what) {
            super(printable(what));
        }
    }

    /** With words that follow the plugin's name in a sentence, and have no full stop. */
    public PluginFault(String what) {
        this(what, new StackTraceElement[0]);
    }

    /** The same, with the stack of the thread on which it happened. */
    public PluginFault(String what, StackTraceElement[] stack, String... refusal) {
        this(what + place(stack), Stream.of(stack).map(StackTraceElement::getClassName), refusal);
    }

    private PluginFault(String what, Stream<String> classes, String... refusal) {
        super(what, null, false, false);
        this.classes = classes.toArray(String[]::new);
        this.refusal = refusal;
    }

    public static PluginFault of(Throwable thrown) {
        if (thrown instanceof BadInputException refused) {
            return new PluginFault(
                    "refused (" + refused.problem() + ")", thrown.getStackTrace(), refused.problem(), refused.fix());
        }
        if (thrown instanceof StageException named) {
            return new PluginFault(named.what(), Stream.of(named.pluginClass()));
        }
        if (thrown instanceof Worker.Hang) {
            return new PluginFault(thrown.getMessage(), thrown.getStackTrace());
        }
        if (thrown instanceof Foreign) {
            return new PluginFault(
                    thrown.getMessage(), Stream.of(thrown.getStackTrace()).map(StackTraceElement::getClassName));
        }
        return new PluginFault("threw %.300s".formatted(printable(thrown.toString())), thrown.getStackTrace());
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
    }

    /** Says which of these stages failed, and how: "the receiver mine threw …". */
    public static String explain(Throwable thrown, List<? extends Stage<?>> stages) {
        return thrown instanceof StageException
                ? thrown.getMessage()
                : of(thrown).blame(stages);
    }

    /** The message, after the name of the stage that was nearest to the top of the stack. */
    public String blame(List<? extends Stage<?>> stages) {
        int depth =
                stages.stream().mapToInt(stage -> depthOf(stage.plugin())).min().orElse(Integer.MAX_VALUE);
        if (depth >= classes.length) {
            return "smradio or a plugin " + getMessage();
        }
        List<? extends Stage<?>> inPackage = stages.stream()
                .filter(stage -> depthOf(stage.plugin()) == depth)
                .toList();
        List<? extends Stage<?>> onStack =
                inPackage.stream().filter(this::hasClassOf).toList();
        return (onStack.isEmpty() ? inPackage : onStack)
                .stream().map(Stage::title).collect(Collectors.joining(" or ", "", " " + getMessage()));
    }

    /** Whether the class of the stage's plugin was on the stack. It tells the plugins of one package apart. */
    public boolean hasClassOf(Stage<?> stage) {
        String name = stage.plugin().getClass().getName();
        return Stream.of(classes).anyMatch(running -> running.equals(name) || running.startsWith(name + "$"));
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
                .filter(frame -> frame.getLineNumber() > 0)
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }
}
