package org.smradio.host.phy.impairments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** A gain and a phase for each antenna. */
public final class AntennaGains implements Impairment {
    private final List<Complex> gains;

    public AntennaGains(double[] gainsDb, double[] phasesDeg) {
        gains = IntStream.range(0, gainsDb.length)
                .mapToObj(i -> Complex.polar(Math.pow(10, gainsDb[i] / 20), Math.toRadians(phasesDeg[i])))
                .toList();
    }

    /** Empty if they would change nothing. */
    static Optional<Impairment> unlessIdeal(double[] gainsDb, double[] phasesDeg) {
        boolean ideal = DoubleStream.concat(Arrays.stream(gainsDb), Arrays.stream(phasesDeg))
                .allMatch(value -> value == 0);
        return ideal ? Optional.empty() : Optional.of(new AntennaGains(gainsDb, phasesDeg));
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            float gainRe = (float) gains.get(antenna).re();
            float gainIm = (float) gains.get(antenna).im();
            float[] re = samples.re(antenna);
            float[] im = samples.im(antenna);
            for (int n = 0; n < samples.length(); n++) {
                float real = re[n];
                float imaginary = im[n];
                re[n] = real * gainRe - imaginary * gainIm;
                im[n] = real * gainIm + imaginary * gainRe;
            }
        }
    }
}
