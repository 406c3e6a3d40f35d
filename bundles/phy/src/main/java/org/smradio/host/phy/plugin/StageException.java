package org.smradio.host.phy.plugin;

import org.smradio.api.BadInputException;

/** A known stage threw, or gave a result that its contract forbids. */
public final class StageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String what;
    private final String pluginClass;

    /** With words that follow the stage's name in a sentence, and have no full stop. */
    public StageException(Stage<?> stage, String what) {
        this(stage, what, null);
    }

    private StageException(Stage<?> stage, String what, RuntimeException cause) {
        super(stage.title() + " " + what, cause);
        this.what = what;
        pluginClass = stage.plugin().getClass().getName();
    }

    /** Attributes an exception to the stage that was running. A refusal of the user's input stays as it is. */
    public static RuntimeException thrownBy(Stage<?> stage, RuntimeException thrown) {
        return thrown instanceof BadInputException
                ? thrown
                : new StageException(stage, PluginFault.of(thrown).getMessage(), thrown);
    }

    String what() {
        return what;
    }

    String pluginClass() {
        return pluginClass;
    }
}
