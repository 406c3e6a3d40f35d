package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.host.simulation.information.BitMetrics.SCALES;

import java.util.function.BooleanSupplier;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.Checks;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;
import org.smradio.host.simulation.information.BitMetrics;
import org.smradio.host.simulation.information.Equivocation;
import org.smradio.host.simulation.information.PriorSource;

/** Measures the EXIT curve of a decoder, which needs no channel. A block is a codeword. */
final class DecoderSimulator extends Simulator {
    private final Stage<CodePlugin> stage;
    private final SisoCode code;
    private final SisoCode.Decoder decoder;
    private final LaneRandom random;
    private final PriorSource priors;
    private final BitMetrics metrics = new BitMetrics();
    private final LabelBatch drawn;
    private final BitBatch information;
    private final BitBatch sent;
    private final LlrBatch extrinsic;

    DecoderSimulator(Measurement.DecoderExit measurement) {
        stage = measurement.code();
        code = (SisoCode) stage.plugin().create(measurement.scheme().build().codeContext(), stage.settings());
        decoder = code.newDecoderWithoutEarlyStop();
        random = new LaneRandom(measurement.seed(), "bits");
        priors = new PriorSource(measurement.grid(), measurement.seed(), code.codedBits());
        drawn = new LabelBatch(code.informationBits(), 1);
        information = new BitBatch(code.informationBits());
        sent = new BitBatch(code.codedBits());
        extrinsic = new LlrBatch(code.codedBits());
    }

    @Override
    public int blocksPerBatch() {
        return LANES;
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        Equivocation.Counter counter = new Equivocation.Counter(priors.levels() * SCALES);
        long end = task.firstBlock() + task.blocks();
        for (long first = task.firstBlock(); first < end && !abandoned.getAsBoolean(); first += LANES) {
            clock.startBatch();
            int lanes = (int) Math.min(LANES, end - first);
            encode(first);
            priors.start(first);
            for (int level = 0; level < priors.levels() && !abandoned.getAsBoolean(); level++) {
                decode(priors.at(level, sent), lanes);
                clock.charge(StageClock.Step.CODE);
                for (int lane = 0; lane < lanes; lane++) {
                    metrics.add(extrinsic, sent, lane, counter, level * SCALES);
                }
                clock.charge(StageClock.Step.COUNTING);
            }
        }
        return new ExitTally(task.blocks(), counter.sums());
    }

    private void encode(long first) {
        random.start(first, 1);
        random.labels(drawn, 1);
        for (int i = 0; i < information.bits().length; i++) {
            information.bits()[i] = (byte) drawn.labels()[i];
        }
        try {
            code.encode(information, sent);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        Checks.requireBits(stage, sent);
    }

    private void decode(LlrBatch llrs, int lanes) {
        try {
            decoder.decode(llrs, 0, (1 << lanes) - 1, information, extrinsic);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        float[] values = extrinsic.values();
        for (int at = 0; at < values.length; at++) {
            if (at % LANES < lanes && Float.isNaN(values[at])) {
                throw new StageException(stage, "gave an extrinsic LLR that is NaN");
            }
        }
    }
}
