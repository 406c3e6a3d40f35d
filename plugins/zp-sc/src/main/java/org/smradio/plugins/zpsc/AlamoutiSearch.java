package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.detection.PointSearch;

/**
 * (17) and (21) for {@link FrameAlamouti}'s codewords. They are orthogonal, so on a channel that is constant over both
 * frames the two points are detected separately. On a time-varying one they are searched jointly.
 */
final class AlamoutiSearch implements SoftReceiver {
    private final Link link;
    private final Subsystems early;
    private final Subsystems late;
    private final AlamoutiPair pair;
    private final FrameAlamouti code;
    private final Constellation constellation;
    private final PointSearch search;
    private final ComplexBatch vectors;

    /** The variances of the vectors, where those are soft symbols. */
    private final float[] variances;

    private final float[] noCosts = new float[LANES];
    private final float[] scales = new float[LANES];

    /** Allocated when soft output is first asked for. */
    private Soft soft;

    private record Soft(BitMarginals separate, BitMarginals joint, SoftSymbols symbols) {}

    AlamoutiSearch(Link link, Subsystems early, Subsystems late) {
        this.link = link;
        this.early = early;
        this.late = late;
        pair = new AlamoutiPair(early, late);
        code = new FrameAlamouti(link.alphabet(), late.first);
        constellation = link.alphabet().constellation();
        search = new PointSearch(constellation);
        vectors = new ComplexBatch(link.uses(), 2);
        variances = new float[vectors.re().length];
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        boolean constant = pair.load(((AlamoutiView) observation).frames());
        for (int use = late.first - 1; use >= 0; use--) {
            early.isolate(use, vectors);
            late.isolate(use, vectors);
            pair.match(use);
            if (constant) {
                decideSeparately(use, 0, decided);
                decideSeparately(late.first + use, LANES, decided);
            } else {
                decideJointly(use, decided);
            }
            if (early.needsDecisions()) {
                code.map(decided, use, vectors);
            }
        }
    }

    private void decideSeparately(int use, int point, LabelBatch decided) {
        search.decide(use, pair.correlation, point, pair.energy, point, 1, decided.labels(), decided.offset(use, 0));
    }

    private void decideJointly(int use, LabelBatch decided) {
        pair.findCoupling();
        search.reset();
        for (int first = 0; first < constellation.size(); first++) {
            chooseFirst(use, first);
            search.offer(
                    late.first + use,
                    pair.rest,
                    0,
                    pair.energy,
                    LANES,
                    1,
                    pair.firstCosts,
                    first * constellation.size());
        }
        for (int lane = 0; lane < LANES; lane++) {
            decided.labels()[decided.offset(use, 0) + lane] = search.label(lane) >>> constellation.bits();
            decided.labels()[decided.offset(late.first + use, 0) + lane] =
                    search.label(lane) & (constellation.size() - 1);
        }
    }

    private void chooseFirst(int use, int label) {
        int turn = constellation.turn(use);
        pair.chooseFirst(
                constellation.points().re(turn, label), constellation.points().im(turn, label));
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        if (soft == null) {
            int bits = constellation.bits();
            soft = new Soft(new BitMarginals(bits), new BitMarginals(bits, bits), new SoftSymbols(link));
        }
        float[] noiseVariance = observation.noiseVariance();
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = FrameAlamouti.GAIN / noiseVariance[lane];
        }
        boolean constant = pair.load(((AlamoutiView) observation).frames());
        for (int use = late.first - 1; use >= 0; use--) {
            early.isolate(use, vectors);
            early.whitenResidualInterference(use, variances, noiseVariance);
            late.isolate(use, vectors);
            late.whitenResidualInterference(use, variances, noiseVariance);
            pair.match(use);
            if (constant) {
                separateLlrs(use, 0, llrs);
                separateLlrs(late.first + use, LANES, llrs);
            } else {
                jointLlrs(use, llrs);
            }
            if (early.needsDecisions()) {
                expect(use, llrs);
            }
        }
    }

    private void separateLlrs(int use, int point, LlrBatch llrs) {
        search.list(
                use,
                pair.correlation,
                point,
                pair.energy,
                point,
                1,
                noCosts,
                scales,
                soft.separate().costs(),
                0,
                LANES);
        soft.separate().write(0, llrs.values(), use * constellation.bits() * LANES);
    }

    private void jointLlrs(int use, LlrBatch llrs) {
        BitMarginals marginals = soft.joint();
        pair.findCoupling();
        for (int first = 0; first < constellation.size(); first++) {
            chooseFirst(use, first);
            search.list(
                    late.first + use,
                    pair.rest,
                    0,
                    pair.energy,
                    LANES,
                    1,
                    pair.firstCosts,
                    scales,
                    marginals.costs(),
                    0,
                    LANES);
            marginals.close(1, first);
        }
        marginals.write(0, llrs.values(), use * constellation.bits() * LANES);
        marginals.write(1, llrs.values(), (late.first + use) * constellation.bits() * LANES);
    }

    /** Both antennas get the two points' mean variance in both frames, which keeps the codeword orthogonal. */
    private void expect(int use, LlrBatch llrs) {
        SoftSymbols symbols = soft.symbols();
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
