package myplugin;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlSisoReceiver;

/**
 * A soft-in soft-out detector, written as a filter for one subcarrier. EjmlSisoReceiver does the rest: batches, soft
 * interference cancellation, despreading, decisions and LLRs. If your detector is not a filter, implement SisoReceiver.
 */
@Component
public final class MyPlugin implements ReceiverPlugin {
    private static final Param<Double> LOADING =
            Param.number("loading", 1).range(0, 1000).help("Weight of the noise: 0 is zero forcing, and 1 is MMSE.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "MMSE with soft interference cancellation.", LOADING);
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(CellView.class);
    }

    @Override
    public boolean takesPriors() {
        return true;
    }

    @Override
    public SisoReceiver create(Link link, Settings settings) {
        double loading = settings.get(LOADING);
        return new EjmlSisoReceiver(link, (h, covariance, noise) -> filter(h, covariance, loading * noise));
    }

    /**
     * Your idea goes here: the tx × rx filter W that estimates s in y = H·s + n. The covariance C of s is I/tx without
     * priors. In a turbo receiver's later passes it is the covariance given the decoder's priors.
     */
    private static ZMatrixRMaj filter(ZMatrixRMaj h, ZMatrixRMaj covariance, double noiseVariance) {
        int tx = h.numCols;
        ZMatrixRMaj gram = new ZMatrixRMaj(tx, tx);
        CommonOps_ZDRM.multTransA(h, h, gram);
        ZMatrixRMaj loaded = CommonOps_ZDRM.identity(tx);
        CommonOps_ZDRM.scale(noiseVariance, 0, loaded);
        CommonOps_ZDRM.multAdd(gram, covariance, loaded); // HᴴH·C + N0·I
        ZMatrixRMaj w = new ZMatrixRMaj(tx, h.numRows);
        CommonOps_ZDRM.solve(loaded, CommonOps_ZDRM.transposeConjugate(h, null), w);
        return w;
    }
}
