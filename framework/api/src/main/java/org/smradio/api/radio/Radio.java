package org.smradio.api.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;

/** An open device or recording. Its two halves run on a thread each; any thread may call these methods. */
public interface Radio extends Closeable {
    /** Present if the context asked for transmit channels. Always the same object. */
    Optional<SampleSink> sink();

    /** Present if the context asked for receive channels. Always the same object. */
    Optional<SampleSource> source();

    /** What the device really chose, where it rounds a setting. */
    default Settings actual() {
        return Settings.NONE;
    }

    /**
     * Applies new gains while it streams.
     *
     * @param settings all of the plugin's, of which only the gains have changed
     * @throws BadInputException if it cannot; nothing has changed then
     */
    default void changeGains(Settings settings) throws IOException {
        throw new BadInputException("This radio has no gain to change.", "Leave the gains as they are.");
    }

    /** For a replay: the {@link RadioContext#description} with which it was recorded, or an empty text if that is not known. */
    default String description() {
        return "";
    }

    default Mishaps mishaps() {
        return Mishaps.NONE;
    }

    /** Stops at once, ends a read or write under way, and frees the device. Returns in bounded time; may be repeated. */
    @Override
    void close() throws IOException;
}
