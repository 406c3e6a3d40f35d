package myplugin;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlReceiver;

/** An equaliser for one subcarrier. EjmlReceiver does the rest: batches, despreading and decisions. */
@Component
public final class MyPlugin implements ReceiverPlugin {
    private static final Param<Double> LOADING =
            Param.number("loading", 1).range(0, 1000).help("Weight of the noise: 0 is zero forcing, and 1 is MMSE.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "Regularised least squares on each subcarrier.", LOADING);
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(CellView.class);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        double loading = settings.get(LOADING);
        return new EjmlReceiver(link, (h, y, noiseVariance) -> estimate(h, y, loading * noiseVariance));
    }

    /** Your idea goes here: s from y = H·s + n, where H is rx × tx and each antenna has 1/tx of the energy. */
    private static ZMatrixRMaj estimate(ZMatrixRMaj h, ZMatrixRMaj y, double noiseVariance) {
        int tx = h.numCols;
        ZMatrixRMaj gram = CommonOps_ZDRM.identity(tx);
        CommonOps_ZDRM.scale(tx * noiseVariance, 0, gram);
        CommonOps_ZDRM.multAddTransA(h, h, gram); // HᴴH + tx·N0·I
        ZMatrixRMaj matched = new ZMatrixRMaj(tx, 1);
        CommonOps_ZDRM.multTransA(h, y, matched); // Hᴴy
        ZMatrixRMaj s = new ZMatrixRMaj(tx, 1);
        CommonOps_ZDRM.solve(gram, matched, s);
        return s;
    }
}
