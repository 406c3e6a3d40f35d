package myplugin;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.dsp.Rows;

/**
 * An estimator gets the noisy response at the training's tones. It gives the response at the waveform's probes, and the
 * noise at each receive antenna. A batch holds 16 frames side by side, called lanes.
 */
@Component
public final class MyPlugin implements EstimatorPlugin {
    private static final Param<Integer> REACH =
            Param.integer("reach", 1).range(0, 100).unit("tones").help("Neighbours on each side that are averaged.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "A moving average over neighbouring tones.", REACH);
    }

    @Override
    public Support supports(EstimatorContext context, Settings settings) {
        boolean wantsTones = context.probes().stream().allMatch(Probe.Tone.class::isInstance);
        return wantsTones && context.training().tonesHz().size() >= 3
                ? Support.yes()
                : Support.no("needs a waveform with three subcarriers or more", "Use ofdm or sc-fdma.");
    }

    @Override
    public Estimator create(EstimatorContext context, Settings settings) {
        List<Double> tonesHz = context.training().tonesHz();
        int[] centres = context.probes().stream()
                .mapToInt(probe -> nearest(tonesHz, ((Probe.Tone) probe).hz()))
                .toArray();
        int reach = settings.get(REACH);
        double noiseGain = context.training().noiseGain();
        // measured is [tone][rx][tx]. Where the training is repeated, more pilots follow, which this leaves unused.
        return (measured, gains, noiseVariances) -> {
            gains.clear();
            for (int probe = 0; probe < centres.length; probe++) {
                // Your idea goes here. This window narrows at the band's edges, so that it stays centred.
                int centre = centres[probe];
                int half = Math.min(reach, Math.min(centre, tonesHz.size() - 1 - centre));
                float weight = 1f / (2 * half + 1);
                int to = gains.offset(probe);
                for (int tone = centre - half; tone <= centre + half; tone++) {
                    Rows.addScaled(measured, measured.offset(tone), weight, 0, gains, to, gains.stride());
                }
            }
            for (int rx = 0; rx < measured.rows(); rx++) {
                for (int lane = 0; lane < LANES; lane++) {
                    double noise = roughness(measured, tonesHz.size(), rx, lane) / noiseGain;
                    noiseVariances[rx * LANES + lane] = (float) Math.max(noise, Float.MIN_NORMAL);
                }
            }
        };
    }

    private static int nearest(List<Double> tonesHz, double hz) {
        return IntStream.range(0, tonesHz.size())
                .boxed()
                .min(Comparator.comparingDouble(tone -> Math.abs(tonesHz.get(tone) - hz)))
                .orElseThrow();
    }

    /** h[k−1] − 2h[k] + h[k+1] leaves little of a smooth channel, and 6 times the variance of the noise. */
    private static double roughness(ComplexBatch measured, int tones, int rx, int lane) {
        int step = measured.stride();
        double sum = 0;
        for (int tone = 1; tone < tones - 1; tone++) {
            for (int tx = 0; tx < measured.columns(); tx++) {
                int at = measured.offset(tone, rx, tx) + lane;
                double re = measured.re()[at - step] - 2.0 * measured.re()[at] + measured.re()[at + step];
                double im = measured.im()[at - step] - 2.0 * measured.im()[at] + measured.im()[at + step];
                sum += re * re + im * im;
            }
        }
        return sum / (6.0 * (tones - 2) * measured.columns());
    }
}
