package org.smradio.host.modem;

import java.util.List;
import java.util.Optional;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Stage;

/**
 * Writes, synchronises and decodes frames of one format: the antennas, the waveform's grid, the keys of {@code frame} and
 * the rate are fixed, and the modulation, the precoder and the code may change from frame to frame. Threads may share a
 * modem, but not the objects that it creates.
 */
public interface Modem {
    static Modem of(LinkConfig plan) {
        return new LinkModem(plan);
    }

    Antennas antennas();

    /** Whether each of the two can take the other's place. */
    boolean sameFormat(Modem other);

    /** Whether a modem of this format has made the frame. No other may be given to what this one creates. */
    boolean owns(Frame frame);

    /** Streams that the transmitter gives: one for each antenna, or with a {@link #schedule} for each amplifier. */
    int txChannels();

    /** The switch's fixed cycle, in samples of the radio. Every frame is a whole number of cycles. */
    Optional<SwitchSchedule> schedule();

    /** Whether one chain feeds the antennas through a switch that follows the data. One stream is active at a time. */
    boolean switchFollowsData();

    /** The noise variance of one sample of the radio that makes {@code snr_db} 0, over a channel of mean power 1. */
    double noiseAtZeroDb();

    /** Where the training measures the channel: evenly spaced, from the carrier, rising. */
    List<Double> tonesHz();

    /** The most samples of the radio that a frame takes. */
    int longestFrame();

    /** The number by which a header names a scheme. Equal settings give equal numbers in any process. */
    default int schemeId(LinkConfig link) {
        return schemeId(link.schemeText());
    }

    /** The same, for a {@link LinkConfig#schemeText}. */
    int schemeId(String text);

    /** A writer. Those of one link may take turns between any two frames. */
    FrameWriter newWriter(LinkConfig link);

    /** A writer of control frames alone, which name any scheme. It runs no plugin's code. */
    FrameWriter newControlWriter(int schemeId);

    /** A frame synchroniser. It runs no plugin's code. */
    FrameSynchroniser newSynchroniser();

    /** A buffer for {@link FrameSynchroniser#next}. */
    Frame newFrame();

    /** A decoder, with instances of its own of every stage. */
    FrameDecoder newDecoder(LinkConfig link, Stage<ReceiverPlugin> receiver);

    /** An inspector, with instances of its own of every stage. */
    FrameInspector newInspector(LinkConfig link, Stage<ReceiverPlugin> receiver);
}
