package org.smradio.hw.uhd;

import java.nio.ByteBuffer;
import org.smradio.hw.common.VendorLibrary;

/**
 * The C functions, which are the same from UHD 4.3 to 4.10. Pointers and {@code size_t} are {@code long}, and {@code
 * bool} is {@code byte}. A slot is the address of a handle. Each returns 0 or an error.
 */
final class Uhd {
    static final VendorLibrary LIBRARY =
            new VendorLibrary("uhd", "uhd-host", Uhd.class, VendorLibrary.snakeCase("uhd_"));

    static final int UHD_ERROR_NONE = 0;

    static final int UHD_RX_METADATA_ERROR_CODE_NONE = 0;
    static final int UHD_RX_METADATA_ERROR_CODE_TIMEOUT = 1;
    static final int UHD_RX_METADATA_ERROR_CODE_LATE_COMMAND = 2;
    static final int UHD_RX_METADATA_ERROR_CODE_BROKEN_CHAIN = 4;
    static final int UHD_RX_METADATA_ERROR_CODE_ALIGNMENT = 12;

    static final int UHD_ASYNC_METADATA_EVENT_CODE_BURST_ACK = 1;
    static final int UHD_ASYNC_METADATA_EVENT_CODE_TIME_ERROR = 8;
    static final int UHD_ASYNC_METADATA_EVENT_CODE_USER_PAYLOAD = 64;

    static final int UHD_STREAM_MODE_START_CONTINUOUS = 97;
    static final int UHD_STREAM_MODE_STOP_CONTINUOUS = 111;

    static final int UHD_TUNE_REQUEST_POLICY_AUTO = 65;
    static final int UHD_TUNE_REQUEST_POLICY_MANUAL = 77;
    static final int UHD_TUNE_REQUEST_POLICY_NONE = 78;

    private Uhd() {}

    static native int getLastError(long text, long size);

    static native int stringVectorMake(long slot);

    static native int stringVectorFree(long slot);

    static native int sensorValueMake(long slot);

    static native int sensorValueFree(long slot);

    static native int metaRangeMake(long slot);

    static native int metaRangeFree(long slot);

    static native int rxMetadataMake(long slot);

    static native int rxMetadataFree(long slot);

    static native int asyncMetadataMake(long slot);

    static native int asyncMetadataFree(long slot);

    static native int rxStreamerMake(long slot);

    static native int rxStreamerFree(long slot);

    static native int txStreamerMake(long slot);

    static native int txStreamerFree(long slot);

    static native int stringVectorSize(long vector, long size);

    static native int stringVectorAt(long vector, long index, long text, long size);

    static native int sensorValueToBool(long sensor, long value);

    static native int metaRangeStart(long range, long value);

    static native int metaRangeStop(long range, long value);

    static native int subdevSpecMake(long slot, String markup);

    static native int subdevSpecFree(long slot);

    static native int rxMetadataErrorCode(long metadata, long code);

    static native int rxMetadataHasTimeSpec(long metadata, long has);

    static native int rxMetadataTimeSpec(long metadata, long seconds, long fraction);

    static native int txMetadataMake(long slot, byte hasTime, long seconds, double fraction, byte first, byte last);

    static native int txMetadataFree(long slot);

    static native int asyncMetadataEventCode(long metadata, long code);

    static native int asyncMetadataHasTimeSpec(long metadata, long has);

    static native int asyncMetadataTimeSpec(long metadata, long seconds, long fraction);

    static native int rxStreamerIssueStreamCmd(long streamer, ByteBuffer command);

    static native int rxStreamerRecv(
            long streamer, long buffers, long count, long metadataSlot, double timeout, byte onePacket, long received);

    static native int rxStreamerLastError(long streamer, long text, long size);

    static native int txStreamerSend(
            long streamer, long buffers, long count, long metadataSlot, double timeout, long sent);

    static native int txStreamerRecvAsyncMsg(long streamer, long metadataSlot, double timeout, long valid);

    static native int txStreamerLastError(long streamer, long text, long size);

    static native int usrpFind(String address, long vectorSlot);

    static native int usrpMake(long slot, String address);

    static native int usrpFree(long slot);

    static native int usrpLastError(long usrp, long text, long size);

    static native int usrpGetMboardName(long usrp, long board, long text, long size);

    static native int usrpGetNumMboards(long usrp, long count);

    static native int usrpGetClockSources(long usrp, long board, long vectorSlot);

    static native int usrpSetClockSource(long usrp, String source, long board);

    static native int usrpGetTimeSources(long usrp, long board, long vectorSlot);

    static native int usrpSetTimeSource(long usrp, String source, long board);

    static native int usrpGetMboardSensorNames(long usrp, long board, long vectorSlot);

    static native int usrpGetMboardSensor(long usrp, String name, long board, long sensorSlot);

    static native int usrpGetTimeNow(long usrp, long board, long seconds, long fraction);

    static native int usrpSetTimeNow(long usrp, long seconds, double fraction, long board);

    static native int usrpSetTimeUnknownPps(long usrp, long seconds, double fraction);

    static native int usrpGetTimeSynchronized(long usrp, long result);

    static native int usrpSetCommandTime(long usrp, long seconds, double fraction, long board);

    static native int usrpClearCommandTime(long usrp, long board);

    static native int usrpGetGpioBanks(long usrp, long board, long vectorSlot);

    static native int usrpSetGpioAttr(long usrp, long bank, long attribute, int value, int mask, long board);

    static native int usrpGetGpioAttr(long usrp, long bank, long attribute, long board, long value);

    static native int usrpSetRxSubdevSpec(long usrp, long spec, long board);

    static native int usrpGetRxNumChannels(long usrp, long count);

    static native int usrpSetRxRate(long usrp, double rate, long channel);

    static native int usrpGetRxRate(long usrp, long channel, long rate);

    static native int usrpSetRxFreq(long usrp, ByteBuffer request, long channel, long result);

    static native int usrpGetRxFreq(long usrp, long channel, long frequency);

    static native int usrpGetRxGainRange(long usrp, String name, long channel, long range);

    static native int usrpSetRxGain(long usrp, double gain, long channel, String name);

    static native int usrpGetRxGain(long usrp, long channel, String name, long gain);

    static native int usrpGetRxAntennas(long usrp, long channel, long vectorSlot);

    static native int usrpSetRxAntenna(long usrp, String antenna, long channel);

    static native int usrpSetRxBandwidth(long usrp, double bandwidth, long channel);

    static native int usrpGetRxBandwidth(long usrp, long channel, long bandwidth);

    static native int usrpGetRxSensorNames(long usrp, long channel, long vectorSlot);

    static native int usrpGetRxSensor(long usrp, String name, long channel, long sensorSlot);

    static native int usrpGetRxStream(long usrp, ByteBuffer args, long streamer);

    static native int usrpSetTxSubdevSpec(long usrp, long spec, long board);

    static native int usrpGetTxNumChannels(long usrp, long count);

    static native int usrpSetTxRate(long usrp, double rate, long channel);

    static native int usrpGetTxRate(long usrp, long channel, long rate);

    static native int usrpSetTxFreq(long usrp, ByteBuffer request, long channel, long result);

    static native int usrpGetTxFreq(long usrp, long channel, long frequency);

    static native int usrpGetTxGainRange(long usrp, String name, long channel, long range);

    static native int usrpSetTxGain(long usrp, double gain, long channel, String name);

    static native int usrpGetTxGain(long usrp, long channel, String name, long gain);

    static native int usrpGetTxAntennas(long usrp, long channel, long vectorSlot);

    static native int usrpSetTxAntenna(long usrp, String antenna, long channel);

    static native int usrpSetTxBandwidth(long usrp, double bandwidth, long channel);

    static native int usrpGetTxBandwidth(long usrp, long channel, long bandwidth);

    static native int usrpGetTxSensorNames(long usrp, long channel, long vectorSlot);

    static native int usrpGetTxSensor(long usrp, String name, long channel, long sensorSlot);

    static native int usrpGetTxStream(long usrp, ByteBuffer args, long streamer);
}
