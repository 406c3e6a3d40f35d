import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.embed.Results;
import org.smradio.embed.Simulation;

/** Sets a receiver of its own beside two built-in ones, with smradio as plain jars. See docs/guides/library.md. */
public final class CompareReceivers {
    private static final String EXPERIMENT = """
            snr_db: 0:4:8
            tx: 2
            rx: 4
            modulation: qpsk
            precoder: lpsm
            waveform: {type: sc-fdma, subcarriers: 12}
            channel: etu
            receiver: [least-squares, zf, mmse]
            stop: {blocks: 500}
            """;

    public static void main(String[] args) throws Exception {
        Results results = Simulation.onClassPath().with(new LeastSquares()).runText(EXPERIMENT);

        for (String curve : results.curves()) {
            double[] snr = results.values(curve, "snr_db");
            double[] ber = results.values(curve, "ber");
            for (int i = 0; i < snr.length; i++) {
                System.out.printf(Locale.ROOT, "%-14s %2.0f dB  %.2e%n", curve, snr[i], ber[i]);
            }
        }
        results.save(Path.of("results", "compare-receivers"));
    }

    /** Solves y = Hs on each subcarrier, which is zero forcing by another road. */
    static final class LeastSquares implements ReceiverPlugin {
        @Override
        public Description describe() {
            return Description.of("least-squares", "The least-squares solution on each subcarrier.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(CellView.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return new EjmlReceiver(link, (h, y, noiseVariance) -> {
                ZMatrixRMaj estimate = new ZMatrixRMaj(h.numCols, 1);
                CommonOps_ZDRM.solve(h, y, estimate);
                return estimate;
            });
        }
    }
}
