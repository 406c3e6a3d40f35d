package org.smradio.hw.common.transceiver;

import org.smradio.api.Param;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;

/** Transmit or receive. */
public enum Direction {
    TX,
    RX;

    /** For messages. */
    public String verb() {
        return this == TX ? "transmit" : "receive";
    }

    public int streams(RadioContext context) {
        return this == TX ? context.txChannels() : context.rxChannels();
    }

    Param<Double> gain() {
        return this == TX ? RadioPlugin.TX_GAIN_DB : RadioPlugin.RX_GAIN_DB;
    }
}
