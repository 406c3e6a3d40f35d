package org.smradio.host.phy.impairments;

import java.io.IOException;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;

/** Loses the last samples of each period, on all antennas at once. */
public final class SampleLoss {
    private final int period;
    private final int keptOfPeriod;
    private final boolean reported;
    private final Samples kept;
    private long untold;

    /** For pieces of the same shape as {@code like}. If it is {@code reported}, a loss shows as the next piece's gap. */
    public SampleLoss(int lost, int period, boolean reported, Samples like) {
        this.period = period;
        this.keptOfPeriod = period - lost;
        this.reported = reported;
        kept = new Samples(like.channels(), like.capacity());
    }

    /** Takes over a loss that the sink has not yet been told of. */
    void continueFrom(SampleLoss old) {
        untold = old.untold;
    }

    /** Writes what is left of the piece whose first sample has this time. */
    public void pass(Samples samples, long time, SampleSink sink) throws IOException {
        if (keptOfPeriod == period && untold == 0) {
            sink.write(samples);
            return;
        }
        for (int done = 0; done < samples.length(); ) {
            int place = (int) ((time + done) % period);
            int count = Math.min(samples.length() - done, (place < keptOfPeriod ? keptOfPeriod : period) - place);
            if (place < keptOfPeriod) {
                kept.copyFrom(samples, done, 0, count);
                kept.setLength(count);
                kept.setGapBefore(untold);
                untold = 0;
                sink.write(kept);
            } else if (reported) {
                untold += count;
            }
            done += count;
        }
    }
}
