package org.smradio.hw.uhd;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.smradio.hw.common.NativeBlock;

/** The structs of the C interface, by size and offset in bytes. */
final class Structs {
    static final int ARGS_SIZE = 40;
    static final int ARGS_CPU_FORMAT = 0;
    static final int ARGS_OTW_FORMAT = 8;
    static final int ARGS_ARGS = 16;
    static final int ARGS_CHANNEL_LIST = 24;
    static final int ARGS_N_CHANNELS = 32;

    static final int COMMAND_SIZE = 40;
    static final int COMMAND_MODE = 0;
    static final int COMMAND_NOW = 16;
    static final int COMMAND_SECONDS = 24;
    static final int COMMAND_FRACTION = 32;

    static final int REQUEST_SIZE = 48;
    static final int REQUEST_TARGET = 0;
    static final int REQUEST_RF_POLICY = 8;
    static final int REQUEST_RF = 16;
    static final int REQUEST_DSP_POLICY = 24;

    static final int RESULT_SIZE = 40;
    static final int RESULT_ACTUAL_RF = 16;

    private Structs() {}

    /** Floats here and 16 bits on the wire. What the struct points to follows it in the same block. */
    static NativeBlock streamArgs(List<Integer> channels) {
        int formats = ARGS_SIZE + channels.size() * Long.BYTES;
        byte[] texts = "fc32\0sc16\0".getBytes(StandardCharsets.US_ASCII);
        NativeBlock block = new NativeBlock(formats + texts.length);
        ByteBuffer bytes = block.bytes().put(formats, texts);
        for (int i = 0; i < channels.size(); i++) {
            bytes.putLong(ARGS_SIZE + i * Long.BYTES, channels.get(i));
        }
        bytes.putLong(ARGS_CPU_FORMAT, block.address() + formats)
                .putLong(ARGS_OTW_FORMAT, block.address() + formats + texts.length / 2)
                .putLong(ARGS_ARGS, block.address() + formats + texts.length - 1) // Empty; it must not be null.
                .putLong(ARGS_CHANNEL_LIST, block.address() + ARGS_SIZE)
                .putInt(ARGS_N_CHANNELS, channels.size());
        return block;
    }

    static NativeBlock startAt(long time) {
        NativeBlock block = new NativeBlock(COMMAND_SIZE);
        block.bytes()
                .putInt(COMMAND_MODE, Uhd.UHD_STREAM_MODE_START_CONTINUOUS)
                .putLong(COMMAND_SECONDS, OutParams.seconds(time))
                .putDouble(COMMAND_FRACTION, OutParams.fraction(time));
        return block;
    }

    static NativeBlock stopNow() {
        NativeBlock block = new NativeBlock(COMMAND_SIZE);
        block.bytes().putInt(COMMAND_MODE, Uhd.UHD_STREAM_MODE_STOP_CONTINUOUS).put(COMMAND_NOW, (byte) 1);
        return block;
    }

    static NativeBlock tuneRequest(double carrierHz, double loOffsetHz, int mixerPolicy) {
        NativeBlock block = new NativeBlock(REQUEST_SIZE);
        block.bytes()
                .putDouble(REQUEST_TARGET, carrierHz)
                .putInt(
                        REQUEST_RF_POLICY,
                        loOffsetHz == 0 ? Uhd.UHD_TUNE_REQUEST_POLICY_AUTO : Uhd.UHD_TUNE_REQUEST_POLICY_MANUAL)
                .putDouble(REQUEST_RF, carrierHz + loOffsetHz)
                .putInt(REQUEST_DSP_POLICY, mixerPolicy);
        return block;
    }
}
