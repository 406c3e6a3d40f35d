package org.smradio.host.phy.impairments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** A gain and a phase for each antenna. */
record AntennaGains(List<Complex> gains) implements Impairment {

    /** Empty if they would change nothing. */
    static Optional<Impairment> unlessIdeal(double[] gainsDb, double[] phasesDeg) {
        boolean ideal = DoubleStream.concat(Arrays.stream(gainsDb), Arrays.stream(phasesDeg))
                .allMatch(value -> value == 0);
        List<Complex> gains = IntStream.range(0, gainsDb.length)
                .mapToObj(i -> Complex.polar(Math.pow(10, gainsDb[i] / 20), Math.toRadians(phasesDeg[i])))
                .toList();
        return ideal ? Optional.empty() : Optional.of(new AntennaGains(gains));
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
