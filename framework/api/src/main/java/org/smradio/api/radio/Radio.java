package org.smradio.api.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;

/**
 * An open device or recording. Its sink and its source each run on their own thread. Any thread may call the methods of
 * this interface.
 */
public interface Radio extends Closeable {
    /** The transmitter, if the context asked for transmit channels. Every call returns the same object. */
    Optional<SampleSink> sink();

    /** The receiver, if the context asked for receive channels. Every call returns the same object. */
    Optional<SampleSource> source();

    /** The values that the device actually uses, where it rounds a setting. */
    default Settings actual() {
        return Settings.NONE;
    }

    /**
     * Applies new gains while it streams.
     *
     * @param settings all settings of the plugin, of which only the gains have changed
     * @throws BadInputException if the gains cannot be applied, in which case nothing has changed
     */
    default void changeGains(Settings settings) throws IOException {
        throw new BadInputException("This radio has no gain to change.", "Leave the gains as they are.");
    }

    /**
     * For a replay: the {@link RadioContext#description} with which it was recorded, or an empty text if that is not
     * known.
     */
    default String description() {
        return "";
    }

    default Mishaps mishaps() {
        return Mishaps.NONE;
    }

    /**
     * Stops at once, ends a read or write under way, and frees the device. It must return in bounded time, and may be
     * called more than once.
     */
    @Override
    void close() throws IOException;
}
