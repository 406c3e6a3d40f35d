package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.detection.ErrorPropagation;

/** (17) and (21) for {@link FrameAlamouti}'s codewords: isolates each use in both frames, and detects its two points. */
final class AlamoutiSearch implements SoftReceiver {
    private final Link link;
    private final Subsystems early;
    private final Subsystems late;
    private final AlamoutiPair pair;
    private final FrameAlamouti code;
    private final ComplexBatch vectors;
    private final ErrorPropagation propagation;
    private final float[] energies = new float[LANES];
    private final float[] precisions = new float[LANES];

    /** The variances of the vectors, where those are soft symbols. */
    private final float[] variances;

    /** Allocated when soft output is first asked for. */
    private SoftSymbols symbols;

    AlamoutiSearch(Link link, Subsystems early, Subsystems late) {
        this.link = link;
        this.early = early;
        this.late = late;
        pair = new AlamoutiPair(link.alphabet().constellation(), early, late);
        code = new FrameAlamouti(link.alphabet(), late.first);
        propagation = new ErrorPropagation(link.alphabet());
        vectors = new ComplexBatch(link.uses(), 2);
        variances = new float[vectors.re().length];
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        pair.load(((AlamoutiView) observation).frames());
        for (int use = late.first - 1; use >= 0; use--) {
            early.isolate(use, vectors);
            late.isolate(use, vectors);
            pair.decide(use, decided);
            if (early.needsDecisions) {
                code.map(decided, use, vectors);
            }
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        if (symbols == null) {
            symbols = new SoftSymbols(link);
        }
        float[] noiseVariance = observation.noiseVariance();
        pair.load(((AlamoutiView) observation).frames());
        for (int use = late.first - 1; use >= 0; use--) {
            early.isolate(use, vectors);
            early.whitenResidualInterference(use, variances, noiseVariance);
            late.isolate(use, vectors);
            late.whitenResidualInterference(use, variances, noiseVariance);
            pair.weigh(use, noiseVariance, llrs);
            if (early.needsDecisions) {
                expect(use, llrs);
                allowForWrongCancellations(use, noiseVariance, llrs);
            }
        }
    }

    /** A point puts half of its energy into each frame, and so a quarter into each frame's INR: a mean over two antennas and two rows. */
    private void allowForWrongCancellations(int use, float[] noiseVariance, LlrBatch llrs) {
        for (int later = 0; later < early.cancelledUses(use); later++) {
            for (int lane = 0, at = 2 * later * LANES; lane < LANES; lane++, at++) {
                energies[lane] = early.leakEnergies()[at]
                        + early.leakEnergies()[at + LANES]
                        + late.leakEnergies()[at]
                        + late.leakEnergies()[at + LANES];
                precisions[lane] = 1 / noiseVariance[lane];
            }
            for (int slot = use; slot < link.uses(); slot += late.first) {
                propagation.limit(llrs, slot, use + 1 + later, energies, 0, 1, precisions, 1f / 16);
                propagation.limit(llrs, slot, late.first + use + 1 + later, energies, 0, 1, precisions, 1f / 16);
            }
        }
    }

    /** Both antennas get the two points' mean variance in both frames, which keeps the codeword orthogonal. */
    private void expect(int use, LlrBatch llrs) {
        symbols.expect(llrs, use);
        symbols.expect(llrs, late.first + use);
        code.map(symbols.means(), use, vectors);
        int at = vectors.offset(use);
        for (int i = 0; i < vectors.stride(); i++) {
            int a = use * LANES + (i & (LANES - 1));
            variances[at + i] = (symbols.variances()[a] + symbols.variances()[a + late.first * LANES]) / 4;
        }
        System.arraycopy(variances, at, variances, vectors.offset(late.first + use), vectors.stride());
    }
}
