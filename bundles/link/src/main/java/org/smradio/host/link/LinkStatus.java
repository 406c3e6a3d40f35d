package org.smradio.host.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.Value;
import org.smradio.api.radio.Mishaps;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.radio.Recorder;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;

/**
 * A link at one moment, as {@link LinkJson} writes it. It holds no plugin. What has not been measured is NaN.
 *
 * @param seconds of wall time since samples began to flow
 * @param samples on each antenna: received, or for {@code tx} sent
 * @param overflows times that received samples were lost, in the radio or in the queue behind it
 * @param latest of the last frame, unless that is stale
 * @param receivers the one that delivers, then its shadows, then those that were swapped out
 * @param file present once a part or the end of a file has come
 * @param datagramsIn present if this side takes datagrams from a socket
 * @param datagramsOut present if this side is to receive datagrams, or a transmitter sends it some
 * @param recording present while one runs
 * @param recordings the last of this run, with the one that is running
 * @param changing the assignments of a user's change that is under way
 * @param swapCount all of them, of which {@code swaps} holds the last
 * @param warnings the last of them
 */
public record LinkStatus(
        boolean running,
        double seconds,
        long samples,
        long overflows,
        @JsonUnwrapped(prefix = "frames_") Frames frames,
        @JsonUnwrapped Payload payload,
        @JsonUnwrapped Measures mean,
        Measures latest,
        List<ReceiverStatus> receivers,
        List<RadioStatus> radios,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<FileReport> file,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<DatagramSender.Counts> datagramsIn,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<DatagramReceiver.Counts> datagramsOut,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<String> recording,
        List<Recorder.Report> recordings,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<String> changing,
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
        @JsonProperty
        public double ber() {
            return (double) bitErrors / bits;
        }
    }

    /** What the synchroniser measured on a frame, or its mean over frames. The SNR is averaged as a power. */
    public record Measures(double snrDb, double cfoHz, double clockPpm) {}

    /** What a receiver does in the link. */
    public enum Duty {
        PRIMARY,
        SHADOW,
        RETIRED
    }

    /**
     * What a receiver has decoded.
     *
     * @param framesSkipped those that it left out as a shadow
     * @param bits compared with the known sequence, or for a shadow with the primary receiver's good payload
     * @param frameMsMean the wall time to decode a frame, in milliseconds
     */
    public record Counts(
            long framesOk,
            long framesBad,
            long framesSkipped,
            long bits,
            long bitErrors,
            double ber,
            double frameMsMean) {}

    /**
     * One build and one setting of a receiver, behind one build and one setting of an estimator.
     *
     * @param id unique in the run
     * @param name with all its settings
     * @param label the shortest name that tells it from the others, such as "ep (iterations: 3, build 2)"
     * @param build counts the builds of this plugin that the link has used, from 1
     * @param lacksLlrs whether it last ran under a code, to which it gave hard decisions
     * @param total over all the times that it ran
     * @param sinceSwap on the frames since the last swap
     * @param failure why it was last stopped
     */
    public record ReceiverStatus(
            long id,
            String name,
            String label,
            String bundle,
            String version,
            int build,
            String estimator,
            Duty duty,
            boolean lacksLlrs,
            @JsonUnwrapped Counts total,
            Counts sinceSwap,
            double frameMsP999,
            Optional<String> failure) {}

    /**
     * A radio or a recording that the link has open.
     *
     * @param settings as asked for
     * @param actual as the device rounded them
     */
    public record RadioStatus(
            String radio,
            int txChannels,
            int rxChannels,
            Map<String, Value> settings,
            Map<String, Value> actual,
            @JsonUnwrapped Mishaps mishaps) {}

    @JsonProperty
    public double airSeconds() {
        return samples / settings.sampleRate();
    }

    /** Air time for each second of wall time: above 1 is faster than real time. */
    @JsonProperty
    public double realTimeFactor() {
        return airSeconds() / seconds;
    }
}
