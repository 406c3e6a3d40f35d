package org.smradio.launcher.links;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.engine.LinkSimulator;

/** A simulated link's observations, with the bits that were sent and the receiver's LLRs. */
final class SoftBench {
    final Link link;
    final SoftReceiver receiver;
    final LlrBatch llrs;
    final LabelBatch sent;
    final int firstLane;
    final int endLane;
    private final LinkSimulator simulator;
    private final LaneRandom bits;
    private final float noiseVariance;
    private long next;

    /** @param keys of an experiment, as they stand between braces */
    SoftBench(String keys) {
        Point point = Links.point("{" + keys + "}");
        RxChain chain = Links.rx(point);
        link = chain.link();
        receiver = (SoftReceiver) chain.receiver();
        llrs = link.newLlrs();
        sent = link.newLabels();
        simulator = new LinkSimulator(Links.errors(point), true);
        firstLane = simulator.firstLane();
        endLane = LANES - chain.modulator().waveform().lookAhead();
        bits = new LaneRandom(Links.errors(point).seed(), "bits");
        noiseVariance = Links.noiseVariance(point);
    }

    Observation weighNext() {
        return weighNext(noiseVariance);
    }

    Observation weighNext(float variance) {
        Observation observation = simulator.observe(next, variance);
        bits.start(next - firstLane, 1);
        bits.labels(sent, link.alphabet().bitsPerStream());
        next += LANES;
        receiver.weigh(observation, llrs);
        return observation;
    }

    float llr(int bit, int lane) {
        return llrs.values()[bit * LANES + lane];
    }

    /** Whether the LLR's sign says otherwise than these labels. */
    boolean contradicts(LabelBatch labels, int bit, int lane) {
        int width = link.alphabet().bitsPerStream();
        int value = labels.labels()[bit / width * LANES + lane] >> (width - 1 - bit % width) & 1;
        return (llr(bit, lane) < 0) != (value == 1);
    }

    /** Errors as they came and as the LLRs foretold, by the LLR's magnitude: to 1, to 2, to 4, to 8, and the rest. */
    record Calibration(double[] observed, double[] foretold) {
        List<String> ratios() {
            return IntStream.range(0, observed.length)
                    .mapToObj(bin -> "%.2f".formatted(observed[bin] / foretold[bin]))
                    .toList();
        }
    }

    Calibration calibrate(long leastBits) {
        Calibration counts = new Calibration(new double[5], new double[5]);
        for (long done = 0; done < leastBits; done += (long) llrs.length() * (endLane - firstLane)) {
            weighNext();
            for (int bit = 0; bit < llrs.length(); bit++) {
                for (int lane = firstLane; lane < endLane; lane++) {
                    float magnitude = Math.abs(llr(bit, lane));
                    int bin = Math.max(0, Math.min(Math.getExponent(magnitude) + 1, 4));
                    counts.observed()[bin] += contradicts(sent, bit, lane) ? 1 : 0;
                    counts.foretold()[bin] += 1 / (1 + Math.exp(magnitude));
                }
            }
        }
        return counts;
    }
}
