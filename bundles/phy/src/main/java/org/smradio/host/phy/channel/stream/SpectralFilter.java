package org.smradio.host.phy.channel.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** Overlap-add, for constant gains. Each lane of the DFT takes one segment of the stretch. */
final class SpectralFilter implements MultipathFilter {
    private static final int SMALLEST = 64;
    private static final int LARGEST = 1 << 13;

    // Costs for each sample, against that of mixing one path between two antennas.
    private static final double DELAY_COST = 6;
    private static final double TRANSFORM_COST = 11;
    private static final double PAIR_COST = 2.5;

    private final Paths paths;
    private final PathGains gains;
    private final int size;
    private final int hop;
    private final Samples current;

    /** {@code [bin][rx][tx]}, with the pairs in the lanes. */
    private final ComplexBatch response;

    private final Dft toResponse;
    private final ComplexBatch[] sentBins;
    private final ComplexBatch receivedBins;
    private final Dft forward;
    private final Dft inverse;

    SpectralFilter(Paths paths, PathGains gains) {
        this.paths = paths;
        this.gains = gains;
        size = size(paths);
        hop = size - paths.spread;
        current = paths.newGains();
        response = new ComplexBatch(size, (paths.pairs + LANES - 1) / LANES);
        toResponse = Dft.forward(response);
        receivedBins = new ComplexBatch(size, 1);
        sentBins = new ComplexBatch[paths.tx];
        Arrays.setAll(sentBins, tx -> receivedBins.newLike());
        forward = Dft.forward(receivedBins);
        inverse = Dft.inverse(receivedBins);
    }

    /** The least power of two above three times the spread. */
    private static int size(Paths paths) {
        return Math.max(SMALLEST, 2 * Integer.highestOneBit(3 * paths.spread));
    }

    static boolean beatsDirect(Paths paths) {
        double direct = DELAY_COST * paths.fractional() + paths.count() * paths.pairs;
        double spectral = TRANSFORM_COST * (paths.tx + paths.rx) + PAIR_COST * paths.pairs;
        return size(paths) <= LARGEST && spectral < direct;
    }

    @Override
    public int longest() {
        return LANES * hop;
    }

    @Override
    public void refresh() {
        gains.at(0, current);
        response.clear();
        for (int path = 0; path < paths.count(); path++) {
            for (int pair = 0; pair < paths.pairs; pair++) {
                addTaps(paths.delay(path, pair % sentBins.length), path * paths.pairs + pair, pair);
            }
        }
        toResponse.apply(response, response);
    }

    private void addTaps(FractionalDelay delay, int gain, int pair) {
        // The DFT is unitary, and a frequency response is not.
        float scale = (float) Math.sqrt(size);
        float[] taps = delay.taps();
        for (int k = 0; k < taps.length; k++) {
            int at = response.offset(delay.last() - k - paths.first) + pair;
            response.re()[at] += scale * taps[k] * current.re(0)[gain];
            response.im()[at] += scale * taps[k] * current.im(0)[gain];
        }
    }

    @Override
    public void add(Samples sent, int from, int count, long time, Timeline received) {
        for (int tx = 0; tx < sentBins.length; tx++) {
            sentBins[tx].clear();
            toLanes(sent.re(tx), from, count, sentBins[tx].re());
            toLanes(sent.im(tx), from, count, sentBins[tx].im());
            forward.apply(sentBins[tx], sentBins[tx]);
        }
        long start = time + paths.first;
        received.extend(start + count + paths.spread);
        for (int rx = 0; rx < paths.rx; rx++) {
            mix(rx);
            inverse.apply(receivedBins, receivedBins);
            addLanes(receivedBins.re(), count, received.re(rx), received.index(start));
            addLanes(receivedBins.im(), count, received.im(rx), received.index(start));
        }
    }

    private void mix(int rx) {
        receivedBins.clear();
        for (int tx = 0; tx < sentBins.length; tx++) {
            for (int bin = 0; bin < size; bin++) {
                int at = response.offset(bin) + rx * sentBins.length + tx;
                int run = bin * LANES;
                Rows.addScaled(sentBins[tx], run, response.re()[at], response.im()[at], receivedBins, run, LANES);
            }
        }
    }

    private void toLanes(float[] run, int from, int count, float[] lanes) {
        for (int lane = 0; lane * hop < count; lane++) {
            int first = from + lane * hop;
            int length = Math.min(hop, count - lane * hop);
            for (int n = 0; n < length; n++) {
                lanes[n * LANES + lane] = run[first + n];
            }
        }
    }

    private void addLanes(float[] lanes, int count, float[] run, int to) {
        for (int lane = 0; lane * hop < count; lane++) {
            int first = to + lane * hop;
            int length = Math.min(hop, count - lane * hop) + paths.spread;
            for (int n = 0; n < length; n++) {
                run[first + n] += lanes[n * LANES + lane];
            }
        }
    }
}
