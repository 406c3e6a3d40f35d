package org.smradio.host.control;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.link.swap.Swap;

/** The bundles of a running link. A change returns once the link has applied it. Any thread may call. */
public interface Bundles {
    enum State {
        ACTIVE,
        /** An earlier build, kept in case its update fails. */
        RESERVE,
        /** Removed, but the link still runs its code. */
        LEAVING,
        /** A jar in the deploy folder that is still being copied. */
        WAITING,
        FAILED
    }

    /** One plugin of a bundle. */
    record PluginName(String kind, String name) {}

    /**
     * A bundle, or a jar that could not become one.
     *
     * @param name its symbolic name; empty, like the version, if the jar was refused
     * @param file the jar as the user named it; empty for a built-in bundle
     */
    record Entry(
            String name,
            String version,
            Optional<String> file,
            State state,
            List<PluginName> plugins,
            Optional<String> failure) {}

    /**
     * What a change did.
     *
     * @param message whole sentences
     * @param swap empty if the link's stages are what they were
     */
    record Outcome(String message, Optional<Swap> swap) {}

    /** The user's bundles and the built-in ones that hold plugins. It never waits for a change under way. */
    List<Entry> list();

    /**
     * Installs a jar, or updates the bundle that has its symbolic name.
     *
     * @throws BadInputException if it is refused; all is then as it was
     */
    Outcome install(String fileName, InputStream jar) throws IOException, InterruptedException;

    /**
     * Removes a bundle.
     *
     * @param name of a plugin, a bundle or a jar
     * @throws BadInputException if it is refused
     */
    Outcome uninstall(String name) throws InterruptedException;
}
