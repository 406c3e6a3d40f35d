package org.smradio.host.phy.impairments;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interpolator;
import org.smradio.host.phy.channel.stream.FractionalDelay;
import org.smradio.host.phy.channel.stream.Timeline;
import org.smradio.host.phy.config.FrontEndKeys;

/** The receiver's sampling of a timeline: at a rate of its own, and with a skew for each antenna. */
public final class SampleClock {
    /** A sample depends on the timeline within this many samples of its time. */
    public static final int REACH = FrontEndKeys.MAX_SKEW + FractionalDelay.PULSE.reach() + 2;

    /** A drifting clock reads whole groups, so that its taps change at the same samples for any cut of the stream. */
    private static final int GROUP = 64;

    private static final Interpolator INTERPOLATOR =
            new Interpolator(FractionalDelay.PULSE.reach(), FractionalDelay.PULSE::at);

    private final double step;
    private final double[] skews;
    private double start;
    private long taken;

    /** The timeline's clock is {@code ppm} faster than this one. A positive skew makes a signal late. */
    public SampleClock(double ppm, double[] skews) {
        step = 1 + ppm / 1e6;
        this.skews = skews.clone();
    }

    void continueFrom(SampleClock old) {
        start = old.position();
    }

    /** The time of the next sample. */
    private double position() {
        return start + taken * step;
    }

    /** How long it still receives something after a timeline's end. */
    public int tail() {
        boolean whole = step == 1 && Arrays.stream(skews).allMatch(skew -> isWhole(start - skew));
        return (int) Math.ceil(Arrays.stream(skews).max().orElse(0)) + (whole ? 0 : INTERPOLATOR.reach());
    }

    /**
     * Takes the next samples, and lets the timeline forget what is past.
     *
     * @param before only samples of an earlier time are taken
     * @param all false lets it leave a few of them for the next call
     * @return whether there were any
     */
    public boolean read(Timeline received, long before, boolean all, Samples out) {
        int count = (int) Math.max(0, Math.min(out.capacity(), Math.ceil((before - position()) / step)));
        out.setLength(all || step == 1 ? count : count - count % GROUP);
        received.reserve((long) (position() + count * step) + REACH + 1);
        long whole = (long) position();
        for (int antenna = 0; antenna < skews.length; antenna++) {
            double first = received.index(whole) + (position() - whole) - skews[antenna];
            read(received.re(antenna), first, out.re(antenna), out.length());
            read(received.im(antenna), first, out.im(antenna), out.length());
        }
        taken += out.length();
        received.forgetBefore((long) position() - REACH);
        return out.length() > 0;
    }

    private void read(float[] in, double first, float[] out, int count) {
        if (step == 1 && isWhole(first)) {
            System.arraycopy(in, (int) first, out, 0, count);
            return;
        }
        for (int done = 0; done < count; done += GROUP) {
            INTERPOLATOR.resample(in, first + done * step, step, out, done, Math.min(GROUP, count - done));
        }
    }

    private static boolean isWhole(double time) {
        return time == Math.rint(time);
    }
}
