package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.Symbols;
import org.smradio.host.phy.plugin.Origin;

/**
 * Looks into a running link, and changes it. Any thread may call any method. Changes are made one at a time, each is
 * built and tried beside the running stages, and one that is refused leaves the link as it was.
 */
public interface LinkControl {
    /** For a change that holds whatever others have changed before it. */
    long ANY_SWAP = Long.MAX_VALUE;

    /** A snapshot, with the last {@value LinkStatus#RECENT_SWAPS} swaps. It never waits for a change under way. */
    LinkStatus status();

    /**
     * Changes the link at a frame boundary. It returns once the first frame of the new set-up has been decoded, or
     * once the change is in place and no frames are coming.
     *
     * @param assignments such as {@code receiver=mmse,zf} or {@code channel.doppler_hz=70}; all or none take effect
     * @throws BadInputException if it is refused, or the link has ended
     */
    default Swap set(List<String> assignments) throws InterruptedException {
        return set(assignments, ANY_SWAP);
    }

    /**
     * As {@link #set(List)}, but refused if a later swap than the caller has seen changed one of the same keys.
     *
     * @param seenSwaps the {@link LinkStatus#swapCount} of the status on which the change is based
     */
    Swap set(List<String> assignments, long seenSwaps) throws InterruptedException;

    /**
     * Judges a change as {@link #set} would, short of building and trying it.
     *
     * @throws BadInputException if it would be refused
     */
    void check(List<String> assignments) throws InterruptedException;

    /**
     * Resolves the link again, after bundles were installed, updated or removed. It takes up the new instances. In
     * place of one that is gone or fails it takes the last good one that still exists, or else any that works, and
     * goes back to the user's choice once a later call finds that mended.
     *
     * @param reason for the swap's record, such as "my-receiver.jar was updated"
     * @return empty if the link's stages are what they were
     */
    Optional<Swap> pluginsChanged(String reason) throws InterruptedException;

    /** Whether a stage of the present set-up comes from there. */
    boolean uses(Origin origin);

    /** Why the link has stopped using a plugin, in whole sentences, if it has failed. It never waits. */
    Optional<String> failure(Plugin<?, ?> plugin);

    /** The present set-up as an experiment file. */
    String experiment();

    /**
     * Records what the receive antennas receive from now on.
     *
     * @param recording as for {@code --record}
     * @throws BadInputException if it cannot be opened, or one is running
     */
    void startRecording(String recording);

    /** Completes and closes the recording, and says whether there was one. */
    boolean stopRecording() throws InterruptedException;

    /** The keys that {@link #set} takes in this link, such as {@code receiver} and {@code radio.tx_gain_db}. */
    List<String> liveKeys();

    Modem modem();

    /**
     * Detects the start of a frame again, with a second instance of the first receiver. It never waits for a change
     * under way, and the link never waits for it.
     *
     * @param frame a copy of one that an observer has seen
     * @param payload what was sent, if that is known
     * @return empty if the scheme has changed since, or that instance has failed
     */
    Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException;

    void addObserver(FrameObserver observer);

    void removeObserver(FrameObserver observer);

    /** As {@link LinkSession#windDown}. */
    void stop();
}
