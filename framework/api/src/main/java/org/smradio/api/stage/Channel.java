package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.signal.Batches;
import org.smradio.api.signal.ComplexBatch;

/**
 * A source of channel realisations (draws), for one thread. The mean power between two antennas is 1. The host decides
 * when to draw and applies the result, so a channel holds no state from one draw to the next.
 */
public sealed interface Channel {
    Coherence coherence();

    /**
     * Writes one draw for each lane.
     *
     * @param gains output, {@code [ray][rx][tx]} or {@code [probe][rx][tx]}
     */
    void draw(Draws draws, ComplexBatch gains);

    /** The highest rank that its matrix can have, where that is below the numbers of antennas. */
    default int maxRank() {
        return Integer.MAX_VALUE;
    }

    /**
     * The number of realisations, if the channel cycles through a fixed list. A simulation that stops on a count of
     * errors first completes the cycle.
     */
    default int cycle() {
        return 1;
    }

    /** A multipath channel, given by its rays. */
    non-sealed interface Multipath extends Channel {
        /** The rays in order of delay. Every call returns the same rays. */
        List<Ray> rays();

        /**
         * Whether a ray is one of several, with Gaussian gains, that stand for a continuous Doppler spectrum during
         * {@link ChannelContext#seconds}. A live link cross-fades such rays from one draw to the next, whatever the
         * coherence.
         */
        default boolean isDiffuse(int ray) {
            return false;
        }
    }

    /**
     * A multipath channel whose delays and Doppler shifts are drawn anew with its gains, as in papers on OTFS. Here
     * {@link #rays} gives the limits: for each ray, the longest delay and the largest magnitude of the Doppler shift
     * that a draw can give it. Receivers are built for these limits, and are not told the values drawn. Tight limits
     * make a link faster.
     */
    interface RandomRays extends Multipath {
        /**
         * Writes one draw for each lane. The rays of a draw may come in any order of delay.
         *
         * @param gains output, {@code [ray][rx][tx]}
         * @param delaysSeconds output, {@code [ray][lane]}
         * @param dopplersHz output, {@code [ray][lane]}
         */
        void draw(Draws draws, ComplexBatch gains, double[] delaysSeconds, double[] dopplersHz);

        /** The gains of a draw alone. It allocates, so links do not call it. */
        @Override
        default void draw(Draws draws, ComplexBatch gains) {
            int values = gains.count() * Batches.LANES;
            draw(draws, gains, new double[values], new double[values]);
        }

        /**
         * The delays in seconds that a draw chooses among, such as whole samples. Empty if a ray can have any delay from
         * 0 up to its limit.
         */
        default List<Double> possibleDelays() {
            return List.of();
        }
    }

    /**
     * A channel given by its frequency response at the context's probes. It is assumed to fit within the cyclic prefix.
     */
    non-sealed interface Response extends Channel {}
}
