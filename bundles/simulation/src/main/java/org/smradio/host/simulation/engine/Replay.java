package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.Measurement;

/** Runs chosen frames of a run again, and shows all that they passed through. Every buffer stays the same object. */
public final class Replay {
    private final LinkSimulator simulator;
    private final Traffic traffic;
    private final TrafficBuffers buffers;

    /** For an uncoded link whose receiver has soft output, which the run never asks for. */
    private final Optional<LlrBatch> extraLlrs;

    public Replay(Measurement.Errors measurement) {
        simulator = new LinkSimulator(measurement, true);
        traffic = simulator.traffic();
        buffers = traffic.buffers();
        extraLlrs = buffers.llrs().isEmpty() && chain().receiver() instanceof SoftReceiver
                ? Optional.of(chain().link().newLlrs())
                : Optional.empty();
    }

    /** Runs one part of the frames from {@code frame} on, which is in {@link #firstLane}. The parts come in order. */
    public void run(long frame, int part, float noiseVariance) {
        traffic.receive(simulator.observe(frame, part, noiseVariance), part);
    }

    /** Brings {@link #llrs} up to the last part that ran. */
    public void weigh() {
        extraLlrs.ifPresent(
                llrs -> ((SoftReceiver) chain().receiver()).weigh(chain().link().observation(), llrs));
    }

    public Chain chain() {
        return simulator.chain();
    }

    public TrafficBuffers buffers() {
        return buffers;
    }

    public Optional<LlrBatch> llrs() {
        return buffers.llrs().or(() -> extraLlrs);
    }

    /** What the waveform demodulated, {@code [sample][rx]}. Never empty for a waveform without cells. */
    public Optional<ComplexBatch> samples() {
        return simulator.air().samples();
    }

    /** Wrong information bits after a frame's last part, {@code [lane][block of the frame]}. */
    public int[] bitErrors() {
        return traffic.bitErrors();
    }

    public int parts() {
        return traffic.parts();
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
