package org.smradio.api.radio;

import java.util.function.Consumer;

/**
 * What a radio is opened for.
 *
 * @param address what the user typed after the radio's name and the colon; may be empty
 * @param sampleRate in Hz
 * @param txChannels streams to send or record; 0 if it only receives
 * @param rxChannels streams to receive or replay; 0 if it only sends
 * @param description a one-line description of the link, which a recording stores
 * @param warnings accepts whole sentences for the user, from any thread
 */
public record RadioContext(
        String address,
        double sampleRate,
        int txChannels,
        int rxChannels,
        String description,
        Consumer<String> warnings) {}
