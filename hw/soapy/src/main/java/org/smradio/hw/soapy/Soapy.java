package org.smradio.hw.soapy;

import java.nio.ByteBuffer;
import java.util.Map;
import org.smradio.hw.common.VendorLibrary;

/** The C functions. Pointers, {@code size_t} and {@code long} are {@code long}, and {@code bool} is {@code byte}. */
final class Soapy {
    /** All others are {@code SoapySDRDevice_} and the method's name. */
    private static final Map<String, String> SYMBOLS = Map.of(
            "abiVersion", "SoapySDR_getABIVersion",
            "free", "SoapySDR_free",
            "clearStrings", "SoapySDRStrings_clear",
            "clearKwargsList", "SoapySDRKwargsList_clear",
            "kwargsToString", "SoapySDRKwargs_toString",
            "setKwarg", "SoapySDRKwargs_set",
            "clearKwargs", "SoapySDRKwargs_clear");

    static final VendorLibrary LIBRARY = new VendorLibrary(
            "SoapySDR",
            "soapysdr-tools",
            Soapy.class,
            method -> SYMBOLS.getOrDefault(method, "SoapySDRDevice_" + method));

    static final int KWARGS_SIZE = 24;

    static final int SOAPY_SDR_TX = 0;
    static final int SOAPY_SDR_RX = 1;

    static final int SOAPY_SDR_END_BURST = 2;
    static final int SOAPY_SDR_HAS_TIME = 4;
    static final int SOAPY_SDR_END_ABRUPT = 8;

    static final int SOAPY_SDR_TIMEOUT = -1;
    static final int SOAPY_SDR_CORRUPTION = -3;
    static final int SOAPY_SDR_OVERFLOW = -4;
    static final int SOAPY_SDR_NOT_SUPPORTED = -5;
    static final int SOAPY_SDR_TIME_ERROR = -6;
    static final int SOAPY_SDR_UNDERFLOW = -7;

    private Soapy() {}

    static native String abiVersion();

    static native void free(long memory);

    static native void clearStrings(ByteBuffer slot, long length);

    static native void clearKwargsList(long list, long length);

    static native long kwargsToString(long kwargs);

    static native int setKwarg(ByteBuffer kwargs, String key, String value);

    static native void clearKwargs(ByteBuffer kwargs);

    static native int lastStatus();

    static native String lastError();

    static native long enumerateStrArgs(String args, long length);

    static native long makeStrArgs(String args);

    static native int unmake(long device);

    static native long getHardwareKey(long device);

    static native long getNumChannels(long device, int direction);

    static native long listClockSources(long device, long length);

    static native int setClockSource(long device, String source);

    static native long listTimeSources(long device, long length);

    static native int setTimeSource(long device, String source);

    static native long listSensors(long device, long length);

    static native long readSensor(long device, String key);

    static native byte hasHardwareTime(long device, String what);

    static native long getHardwareTime(long device, String what);

    static native int setHardwareTime(long device, long time, String what);

    static native byte getFullDuplex(long device, int direction, long channel);

    static native int setSampleRate(long device, int direction, long channel, double rate);

    static native double getSampleRate(long device, int direction, long channel);

    static native int setFrequency(long device, int direction, long channel, double frequency, ByteBuffer kwargs);

    static native int setFrequencyComponent(
            long device, int direction, long channel, String name, double frequency, long kwargs);

    static native double getFrequency(long device, int direction, long channel);

    static native long listFrequencies(long device, int direction, long channel, long length);

    static native double getFrequencyComponent(long device, int direction, long channel, String name);

    static native byte hasGainMode(long device, int direction, long channel);

    static native int setGainMode(long device, int direction, long channel, byte automatic);

    static native SoapyRange getGainRange(long device, int direction, long channel);

    static native int setGain(long device, int direction, long channel, double gain);

    static native double getGain(long device, int direction, long channel);

    static native long listAntennas(long device, int direction, long channel, long length);

    static native int setAntenna(long device, int direction, long channel, String name);

    static native int setBandwidth(long device, int direction, long channel, double bandwidth);

    static native double getBandwidth(long device, int direction, long channel);

    static native long listChannelSensors(long device, int direction, long channel, long length);

    static native long readChannelSensor(long device, int direction, long channel, String key);

    static native long setupStream(
            long device, int direction, String format, ByteBuffer channels, long count, long kwargs);

    static native int closeStream(long device, long stream);

    static native int activateStream(long device, long stream, int flags, long time, long count);

    static native int deactivateStream(long device, long stream, int flags, long time);

    static native int readStream(
            long device, long stream, long buffers, long count, long flags, long time, long timeoutMicros);

    static native int writeStream(
            long device, long stream, long buffers, long count, long flags, long time, long timeoutMicros);

    static native int readStreamStatus(
            long device, long stream, long channelMask, long flags, long time, long timeoutMicros);
}
