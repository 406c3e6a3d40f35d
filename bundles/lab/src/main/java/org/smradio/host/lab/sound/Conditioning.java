package org.smradio.host.lab.sound;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.DelayFit;
import org.smradio.host.lab.channels.Snapshot;
import org.smradio.host.simulation.theory.SingularValues;

/**
 * The channel matrix's largest singular value over its smallest: the median and the worst over the band, each the
 * median over frames. NaN with one antenna at either end.
 */
public record Conditioning(double median, double worst) {
    private static final int MOST_SNAPSHOTS = 31;
    /** Of all decompositions together, in multiplications, roughly. */
    private static final double MOST_WORK = 1e6;

    private static final double LARGEST = 1e6;

    static Conditioning of(Channels channels) {
        Band band = channels.band();
        int rank = Math.min(band.antennas().rx(), band.antennas().tx());
        if (rank == 1) {
            return new Conditioning(Double.NaN, Double.NaN);
        }
        int affordable = (int) Math.max(1, MOST_WORK / band.tones() / band.pairs() / rank);
        DelayFit fit = new DelayFit(band, 1);
        List<double[]> frames = channels.some(Math.min(MOST_SNAPSHOTS, affordable)).stream()
                .map(snapshot -> overBand(band, fit, snapshot))
                .toList();
        return new Conditioning(
                median(frames.stream().mapToDouble(tones -> median(Arrays.stream(tones)))),
                median(frames.stream()
                        .mapToDouble(tones -> Arrays.stream(tones).max().orElseThrow())));
    }

    private static double[] overBand(Band band, DelayFit fit, Snapshot snapshot) {
        int tx = band.antennas().tx();
        List<double[]> responses = IntStream.range(0, band.pairs())
                .mapToObj(pair -> fit.smooth(snapshot, pair / tx, pair % tx))
                .toList();
        return IntStream.range(0, band.tones())
                .mapToDouble(tone -> ratio(responses, tx, band.bin(tone)))
                .toArray();
    }

    private static double ratio(List<double[]> responses, int tx, int bin) {
        int rx = responses.size() / tx;
        Complex[][] vectors = new Complex[Math.min(rx, tx)][Math.max(rx, tx)];
        for (int pair = 0; pair < responses.size(); pair++) {
            vectors[rx < tx ? pair / tx : pair % tx][rx < tx ? pair % tx : pair / tx] =
                    DelayFit.at(responses.get(pair), bin);
        }
        double[] rising = SingularValues.of(vectors);
        double largest = rising[rising.length - 1];
        return rising[0] * LARGEST > largest ? largest / rising[0] : LARGEST;
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
