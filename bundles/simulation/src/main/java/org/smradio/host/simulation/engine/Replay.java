package org.smradio.host.simulation.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.TxChain;

/** Runs chosen frames of a run again, and shows all that they passed through. Every buffer stays the same object. */
public final class Replay {
    private final LinkSimulator simulator;
    private final Traffic traffic;
    private final boolean coded;

    public Replay(Measurement.Errors measurement) {
        simulator = new LinkSimulator(measurement, true);
        traffic = simulator.traffic();
        coded = !traffic.information().isEmpty();
    }

    /** Runs the frames from {@code frame} on, which is in {@link #firstLane}, and calls back after each of their batches. */
    public void run(long frame, float noiseVariance, IntConsumer afterBatch) {
        simulator.run(frame, noiseVariance, batch -> {
            afterBatch.accept(batch);
            return true;
        });
    }

    /** Brings {@link #llrs} up to the present batch. An uncoded run never asks for them. */
    public void computeLlrs() {
        if (!coded && rx().receiver() instanceof SoftReceiver soft) {
            soft.weigh(rx().link().observation(), rx().llrs());
        }
    }

    public TxChain tx() {
        return simulator.tx();
    }

    public RxChain rx() {
        return simulator.rx();
    }

    public LabelBatch decided() {
        return traffic.decided();
    }

    /** Of each codeword in a frame; none without a code. */
    public List<BitBatch> information() {
        return traffic.information();
    }

    /** Empty for an uncoded link whose receiver only decides. */
    public Optional<LlrBatch> llrs() {
        return coded || rx().receiver() instanceof SoftReceiver ? Optional.of(rx().llrs()) : Optional.empty();
    }

    /** What a waveform without cells demodulates, {@code [sample][rx]}. */
    public ComplexBatch samples() {
        return simulator.air().received();
    }

    /** Wrong information bits after {@link #run}, {@code [lane][block of the frame]}. */
    public int[] bitErrors() {
        return traffic.bitErrors();
    }

    public int batches() {
        return simulator.batchesPerFrame();
    }

    public int blocksPerFrame() {
        return traffic.blocksPerFrame();
    }

    public int firstLane() {
        return simulator.firstLane();
    }

    public int framesPerBatch() {
        return simulator.blocksPerBatch() / blocksPerFrame();
    }
}
