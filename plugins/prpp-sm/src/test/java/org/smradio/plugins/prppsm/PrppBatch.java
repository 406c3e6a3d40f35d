package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.fixtures.Links;

/** One batch of a link, with a random channel and noise. With several groups, the waveform is OFDM. */
final class PrppBatch {
    final RxChain chain;
    final CellView cells;
    final LabelBatch sent;
    final ComplexBatch vectors;
    final List<PrppFormulas> groups;
    final int size;

    PrppBatch(int tx, int rx, String modulation, int size, String precode, int groupCount, String receiver) {
        this(tx, rx, modulation, size, precode, groupCount, receiver, -5);
    }

    PrppBatch(
            int tx,
            int rx,
            String modulation,
            int size,
            String precode,
            int groupCount,
            String receiver,
            long phaseSeed) {
        this.size = size;
        String waveform = groupCount == 1 ? "flat" : "{type: ofdm, subcarriers: " + groupCount * size + "}";
        chain = Links.rx(Links.point("""
                {snr_db: 0, tx: %s, rx: %s, modulation: %s, waveform: %s, channel: rayleigh, receiver: %s,
                 precoder: {type: prpp-sm, size: %s, seed: %s, precode: %s}}
                """.formatted(tx, rx, modulation, waveform, receiver, size, phaseSeed, precode)));
        Link link = chain.link();
        cells = (CellView) chain.modulator().waveform().observation();
        groups = IntStream.range(0, groupCount)
                .mapToObj(group ->
                        new PrppFormulas(link.alphabet(), size, phaseSeed, precode.equals("points"), group * size))
                .toList();
        sent = link.newLabels();
        vectors = new ComplexBatch(link.uses(), tx);
    }

    /** The lanes' SNRs run from 0 to 15 dB. */
    void draw(long seed) {
        draw(seed, lane -> lane);
    }

    void draw(long seed, IntToDoubleFunction snrDbByLane) {
        LaneRandom random = new LaneRandom(seed, "test");
        random.start(0, 1);
        random.labels(sent, chain.link().alphabet().bitsPerStream());
        chain.modulator().precoder().map(sent, vectors);
        float[] deviations = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            cells.noiseVariance()[lane] = (float) Math.pow(10, -snrDbByLane.applyAsDouble(lane) / 10);
            deviations[lane] = (float) Math.sqrt(cells.noiseVariance()[lane]);
        }
        ComplexBatch y = cells.received();
        for (int use = 0; use < sent.uses(); use++) {
            random.gaussian(cells.channel(), use, 1);
            random.gaussian(y, use, 1);
            Rows.scaleLanes(y, y.offset(use), y.stride(), deviations, 0);
            Matrices.multiplyAdd(cells.channel(), use, vectors, use, 1, y, use);
        }
    }

    LabelBatch detect() {
        LabelBatch decided = chain.link().newLabels();
        chain.receiver().detect(chain.modulator().precoder().observe(cells), decided);
        return decided;
    }

    List<Integer> pair(LabelBatch labels, int group, int lane) {
        return IntStream.range(group * size, (group + 1) * size)
                .mapToObj(use -> labels.labels()[labels.offset(use, 0) + lane])
                .toList();
    }
}
