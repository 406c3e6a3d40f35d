package org.smradio.hw.hackrf;

import com.sun.jna.Callback;
import org.smradio.hw.common.VendorLibrary;

/** What this driver assumes of {@code hackrf.h}. Pointers are passed as {@code long}. */
final class Hackrf {
    static final VendorLibrary LIBRARY =
            new VendorLibrary("hackrf", "libhackrf0", Hackrf.class, VendorLibrary.snakeCase("hackrf_"));

    static final int HACKRF_SUCCESS = 0;
    static final int HACKRF_TRUE = 1;
    static final int HACKRF_OPERACAKE_ADDRESS_INVALID = 0xFF;
    static final int HACKRF_OPERACAKE_MAX_BOARDS = 8;
    static final int HACKRF_OPERACAKE_MAX_DWELL_TIMES = 16;
    static final int OPERACAKE_MODE_MANUAL = 0;
    static final int OPERACAKE_MODE_TIME = 2;

    /** {@code BOARD_ID_PRALINE}, the HackRF Pro, which older headers lack. */
    static final int PRO_BOARD_ID = 5;

    // Offsets in hackrf_transfer.
    static final int TRANSFER_BUFFER = 8;
    static final int TRANSFER_BUFFER_LENGTH = 16;
    static final int TRANSFER_VALID_LENGTH = 20;

    // Offsets in hackrf_device_list_t.
    static final int LIST_SERIAL_NUMBERS = 0;
    static final int LIST_USB_BOARD_IDS = 8;
    static final int LIST_DEVICECOUNT = 24;

    // The size of hackrf_m0_state, and offsets in it.
    static final int STATE_BYTES = 40;
    static final int STATE_REQUESTED_MODE = 0;
    static final int STATE_REQUEST_FLAG = 2;
    static final int STATE_M0_COUNT = 8;
    static final int STATE_NUM_SHORTFALLS = 16;
    static final int STATE_ERROR = 36;

    // The size of hackrf_operacake_dwell_time, and offsets in it.
    static final int DWELL_BYTES = 8;
    static final int DWELL_SAMPLES = 0;
    static final int DWELL_PORT = 4;

    /** Of a sample: signed I, then Q. */
    static final int SAMPLE_BYTES = 2;

    /** Samples in one USB transfer. The library keeps four under way. */
    static final int BLOCK = 131_072;

    /** {@code hackrf_sample_block_cb_fn}: 0 to go on. */
    public interface BlockCallback extends Callback {
        int invoke(long transfer);
    }

    private Hackrf() {}

    static native int init();

    static native int exit();

    static native String errorName(int code);

    static native String usbBoardIdName(int id);

    static native long deviceList();

    static native int deviceListOpen(long list, int index, long deviceOut);

    static native void deviceListFree(long list);

    static native int close(long device);

    static native int reset(long device);

    static native int boardIdRead(long device, long idOut);

    static native int usbApiVersionRead(long device, long versionOut);

    static native int setSampleRate(long device, double hz);

    static native int computeBasebandFilterBw(int hz);

    static native int setBasebandFilterBandwidth(long device, int hz);

    static native int setFreq(long device, long hz);

    static native int setLnaGain(long device, int db);

    static native int setVgaGain(long device, int db);

    static native int setTxvgaGain(long device, int db);

    static native int setAmpEnable(long device, byte on);

    static native int setAntennaEnable(long device, byte on);

    static native int setClkoutEnable(long device, byte on);

    static native int getClkinStatus(long device, long statusOut);

    static native int setHwSyncMode(long device, byte on);

    static native int setTxUnderrunLimit(long device, int bytes);

    static native int setRxOverrunLimit(long device, int bytes);

    static native int getM0State(long device, long stateOut);

    static native int startRx(long device, BlockCallback callback, long context);

    static native int stopRx(long device);

    static native int startTx(long device, BlockCallback callback, long context);

    static native int stopTx(long device);

    static native int isStreaming(long device);

    static native int getOperacakeBoards(long device, long addressesOut);

    static native int setOperacakeMode(long device, byte address, int mode);

    static native int setOperacakeDwellTimes(long device, long dwells, byte count);
}
