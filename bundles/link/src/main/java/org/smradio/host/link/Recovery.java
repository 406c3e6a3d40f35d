package org.smradio.host.link;

import java.io.IOException;
import java.util.List;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;

/** What the signal path calls when it cannot go on with the stages that it has. New ones then wait at their cues. */
interface Recovery {
    /** What has become of a frame, with the story for the user. */
    record Outcome(Fate fate, String story) {
        enum Fate {
            /** A stand-in is ready to decode the frame again. */
            REPLACED,
            /** The frame's scheme is being left, and its last frames cannot be decoded. */
            OBSOLETE,
            /** Nothing can decode the frame. */
            HOPELESS
        }
    }

    /** Takes up the scheme of a transmitter in another process, or tells the user why not. */
    void follow(Announcement announcement) throws InterruptedException;

    /** Replaces a receiver, an estimator or a code that failed on a frame. */
    Outcome decoderFailed(Lineup failed, PluginFault fault, Frame frame) throws InterruptedException;

    /**
     * Replaces a transmitting stage or the simulated channel.
     *
     * @throws IOException if nothing can take its place
     */
    void senderFailed(List<Kind<?>> suspects, PluginFault fault) throws IOException, InterruptedException;
}
