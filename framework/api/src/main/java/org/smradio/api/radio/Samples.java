package org.smradio.api.radio;

/**
 * A chunk of a sample stream, for several channels at once: {@code [channel][sample]}, with the real and imaginary
 * parts in separate arrays. The full scale of an ADC or DAC is ±1 in each part.
 */
public final class Samples {
    /** Marks a gap whose length the device does not report. */
    public static final long UNKNOWN_GAP = -1;

    private final float[][] re;
    private final float[][] im;
    private int length;
    private long gapBefore;

    /** Creates an empty buffer with room for {@code capacity} samples on each of at least one channel. */
    public Samples(int channels, int capacity) {
        re = new float[channels][capacity];
        im = new float[channels][capacity];
    }

    public int channels() {
        return re.length;
    }

    public int capacity() {
        return re[0].length;
    }

    /** The real parts themselves, not a copy. */
    public float[] re(int channel) {
        return re[channel];
    }

    /** The imaginary parts themselves, not a copy. */
    public float[] im(int channel) {
        return im[channel];
    }

    /** Samples held on each channel, from index 0. */
    public int length() {
        return length;
    }

    public void setLength(int samples) {
        if (samples < 0 || samples > capacity()) {
            throw new IllegalArgumentException(samples + " samples do not fit a buffer of " + capacity());
        }
        length = samples;
    }

    /** Samples that are missing between the previous chunk and this one: 0, a count, or {@link #UNKNOWN_GAP}. */
    public long gapBefore() {
        return gapBefore;
    }

    public void setGapBefore(long samples) {
        gapBefore = samples;
    }

    /** Copies {@code count} samples of every channel, and leaves the length alone. The ranges may overlap. */
    public void copyFrom(Samples source, int from, int to, int count) {
        for (int channel = 0; channel < re.length; channel++) {
            System.arraycopy(source.re[channel], from, re[channel], to, count);
            System.arraycopy(source.im[channel], from, im[channel], to, count);
        }
    }
}
