package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.link.swap.Swap;

/**
 * A link at one moment. It holds no plugin. What has not been measured is NaN.
 *
 * @param seconds of wall time since samples began to flow
 * @param samples on each antenna: received, or for {@code tx} sent
 * @param overflows times that received samples were lost, in the radio or in the queue behind it
 * @param receivers the one that delivers, then its shadows, then those that were swapped out
 * @param file present once a part or the end of a file has come
 * @param recording present while one runs
 * @param swapCount all of them, of which {@code swaps} holds the last
 * @param warnings the last of them
 */
public record LinkStatus(
        boolean running,
        double seconds,
        long samples,
        long overflows,
        Frames frames,
        Payload payload,
        Signal signal,
        List<ReceiverStatus> receivers,
        List<RadioStatus> radios,
        Optional<FileReport> file,
        Optional<String> recording,
        LinkSettings settings,
        long swapCount,
        List<Swap> swaps,
        List<String> warnings) {
    public static final int RECENT_SWAPS = 100;

    /**
     * Frames of data; control frames are not counted. Once the link has ended, ok, bad and lost add up to sent.
     *
     * @param bad found, but the CRC failed
     * @param lost never found, or dropped
     * @param dropped of those lost: found, while the decoder was too far behind a real-time source
     */
    public record Frames(OptionalLong sent, long ok, long bad, long lost, long dropped) {}

    /**
     * What the frames have carried.
     *
     * @param bytes in good frames
     * @param bits of the known sequence, in good and bad frames
     */
    public record Payload(long bytes, long bits, long bitErrors) {
        public double ber() {
            return (double) bitErrors / bits;
        }
    }

    /** What the synchroniser measured on a frame, or its mean over frames. The SNR is averaged as a power. */
    public record Measures(double snrDb, double carrierOffsetHz, double clockOffsetPpm) {}

    public record Signal(Measures mean, Measures latest) {}

    /** What a receiver does in the link. */
    public enum Duty {
        PRIMARY,
        SHADOW,
        RETIRED
    }

    /**
     * What a receiver has decoded.
     *
     * @param skipped frames that it left out as a shadow
     * @param bits compared with the known sequence, or for a shadow with the first receiver's good payload
     * @param nanos of wall time for all its frames
     */
    public record Counts(long framesOk, long framesBad, long skipped, long bits, long bitErrors, long nanos) {
        public double meanMillis() {
            return 1e-6 * nanos / (framesOk + framesBad);
        }
    }

    /**
     * One build and one setting of a receiver, behind one build and one setting of an estimator.
     *
     * @param id unique in the run
     * @param build counts the builds of this plugin that the link has used, from 1
     * @param difference from the other rows of the same plugin, such as "iterations: 3, build 2"; may be empty
     * @param total over all the times that it ran
     * @param sinceSwap on the frames since the last swap
     * @param failure why it was last stopped
     */
    public record ReceiverStatus(
            long id,
            LinkSettings.StageSettings receiver,
            int build,
            LinkSettings.StageSettings estimator,
            String difference,
            Duty duty,
            Counts total,
            Counts sinceSwap,
            double p999Millis,
            Optional<String> failure) {
        /** The shortest name that tells it from the others. */
        public String label() {
            return difference.isEmpty() ? receiver.name() : receiver.name() + " (" + difference + ")";
        }
    }

    /**
     * A radio or a recording that the link has open.
     *
     * @param settings as asked for
     * @param actual as the device rounded them
     */
    public record RadioStatus(
            String spec, int txChannels, int rxChannels, Settings settings, Settings actual, Mishaps mishaps) {}

    public double airSeconds() {
        return samples / settings.sampleRate();
    }

    /** Air time for each second of wall time: above 1 is faster than real time. */
    public double realTimeFactor() {
        return airSeconds() / seconds;
    }
}
