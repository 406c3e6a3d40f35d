package otfs;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.LinearView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * OTFS with rectangular pulses and one cyclic prefix for the frame. It only says what is sent and what the frame's matrix
 * is, and the built-in receivers mmse and ep do the rest.
 */
@Component
public final class OtfsPlugin implements WaveformPlugin {
    private static final Param<Integer> M = Param.integer("delay_bins", 8).range(1, 64).help("M, the subcarriers.");
    private static final Param<Integer> N = Param.integer("doppler_bins", 8).range(1, 64).help("N, the time slots.");
    private static final Param<Integer> CP = Param.integer("cp", 3).range(0, 64).help("Samples of cyclic prefix.");
    private static final Param<Double> SPACING =
            Param.number("spacing_hz", 15e3).range(1, 1e9).unit("Hz").help("The subcarrier spacing.");

    @Override
    public Description describe() {
        return Description.of("otfs", "Symbols on a delay-Doppler grid.", M, N, CP, SPACING);
    }

    @Override
    public Support supports(WaveformContext context, Settings settings) {
        if (settings.get(CP) >= settings.get(M) * settings.get(N)) {
            return Support.no("needs a prefix that is shorter than the frame", "Lower cp, or use more bins.");
        }
        return context.symbols() == 1
                ? Support.yes()
                : Support.no("sends one frame at a time", "Use a precoder that does not span symbols, such as sm.");
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        return new Otfs(context.antennas(), settings.get(M), settings.get(N), settings.get(CP), settings.get(SPACING));
    }

    /** Use k·M + l lies in Doppler bin k and delay bin l. Sample s·M + l lies in time slot s. */
    private static final class Otfs implements Waveform, LinearView {
        private final Numerology frame;
        private final ComplexBatch grid;
        private final Dft toTime;
        private final ComplexTable dft;
        private final ChannelEstimate estimate;
        private final ComplexBatch received;

        Otfs(Antennas antennas, int m, int n, int cp, double spacingHz) {
            frame = new Numerology(m * n, cp, m * n, m * spacingHz);
            grid = new ComplexBatch(n, m, antennas.tx());
            toTime = Dft.inverse(grid);
            dft = new ComplexTable(n, n, (slot, k) -> Complex.polar(1 / Math.sqrt(n), 2 * Math.PI * slot * k / n));
            // The channel changes within the frame, so the receiver needs every tap at every sample.
            List<Probe> probes = new ArrayList<>();
            for (int sample = 0; sample < m * n; sample++) {
                for (int tap = 0; tap <= cp; tap++) {
                    probes.add(new Probe.Tap(tap, (cp + sample) / frame.sampleRate()));
                }
            }
            estimate = new ChannelEstimate(probes, antennas);
            received = new ComplexBatch(m * n, antennas.rx());
        }

        /** The inverse discrete Zak transform: an inverse DFT along the Doppler axis. */
        @Override
        public void modulate(ComplexBatch vectors, ComplexBatch samples) {
            grid.copyFrom(vectors);
            toTime.apply(grid, grid);
            samples.copyFrom(grid, 0, frame.prefix(), frame.body());
            samples.copyFrom(samples, frame.body(), 0, frame.prefix());
        }

        /** The transform back to the grid is unitary, so detecting from the samples themselves gives the same result. */
        @Override
        public void demodulate(ComplexBatch samples) {
            received.copyFrom(samples, frame.prefix(), 0, frame.body());
        }

        /** y = H·x + n, where H is the time-varying circular convolution times the inverse Zak transform. */
        @Override
        public void toDense(ComplexBatch h, ComplexBatch y) {
            ComplexBatch taps = estimate.gains();
            int m = grid.rows();
            int run = taps.stride() / taps.rows();
            h.clear();
            for (int probe = 0; probe < taps.count(); probe++) {
                int sample = probe / (frame.prefix() + 1);
                int sent = Math.floorMod(sample - probe % (frame.prefix() + 1), frame.body());
                for (int rx = 0; rx < taps.rows(); rx++) {
                    for (int k = 0; k < grid.count(); k++) {
                        int to = h.offset(0, sample * taps.rows() + rx, (k * m + sent % m) * taps.columns());
                        Rows.addScaled(taps, taps.offset(probe, rx), dft.re(sent / m, k), dft.im(sent / m, k), h, to, run);
                    }
                }
            }
            y.copyFrom(received);
        }

        @Override
        public int denseRows() {
            return received.count() * received.rows();
        }

        @Override
        public float[] noiseVariance() {
            return estimate.noiseVariance();
        }

        @Override
        public String structure() {
            return "symbols that are spread over a delay-Doppler grid";
        }

        @Override
        public Numerology numerology() {
            return frame;
        }

        @Override
        public ChannelEstimate estimate() {
            return estimate;
        }

        @Override
        public LinearView observation() {
            return this;
        }
    }
}
