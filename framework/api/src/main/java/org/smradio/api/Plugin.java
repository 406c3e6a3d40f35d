package org.smradio.api;

/**
 * A factory for one stage of a link. The host calls {@link #complete}, then {@link #supports}, and then {@link
 * #create} once for each thread. A plugin is shared between threads, but each stage that it creates belongs to one thread.
 *
 * @param <C> what the stage is told about the rest of the link
 * @param <T> the stage
 */
public interface Plugin<C, T> {
    /** The name that users type, and the parameters. */
    Description describe();

    /** Fills in the defaults that depend on the link or on other parameters, so that results can record them. */
    default Settings complete(C context, Settings settings) {
        return settings;
    }

    /** Says whether the plugin works on this link, before anything runs. It must return quickly. */
    default Support supports(C context, Settings settings) {
        return Support.yes();
    }

    /**
     * Builds the stage with all of its buffers. It is never called for a link that {@link #supports} found impossible.
     *
     * @throws BadInputException if a user's data file is faulty, or a buffer would be too large
     */
    T create(C context, Settings settings);
}
