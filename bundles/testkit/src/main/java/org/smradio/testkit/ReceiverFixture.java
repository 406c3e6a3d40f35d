package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Rows;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.engine.LinkSimulator;

/** Runs a receiver: the simulation's own observations in; labels, and any LLRs, out. */
final class ReceiverFixture implements Fixture {
    /** So noisy that many decisions are close, and a small fault changes some. */
    private static final float NOISY = 1;

    private static final float CLEAN = 1e-4f;
    private static final int NAN_LANE = 6;
    private static final double MAX_DISAGREEMENT = 0.01;

    private final LinkSimulator simulator;
    private final RxChain chain;
    private final Receiver receiver;
    private final LabelBatch decided;
    private final LlrBatch llrs;
    private final int bits;

    /** Of the blocks that were last observed. */
    private LlrBatch priors;

    ReceiverFixture(Measurement.Errors link) {
        simulator = new LinkSimulator(link, true);
        chain = simulator.rx();
        receiver = chain.receiver();
        decided = chain.link().newLabels();
        llrs = chain.link().newLlrs();
        bits = chain.link().alphabet().bitsPerStream();
        boolean declared = link.link().receiver().plugin().takesPriors();
        Violation.unless(
                !declared || receiver instanceof SisoReceiver,
                "says that it takes priors, but creates no SisoReceiver",
                "Implement SisoReceiver, or remove takesPriors().");
    }

    @Override
    public Object stage() {
        return receiver;
    }

    @Override
    public int firstLane() {
        return simulator.firstLane();
    }

    @Override
    public int lookAhead() {
        return chain.modulator().waveform().lookAhead();
    }

    @Override
    public List<Values> run(long first) {
        return receive(receiver, observe(first, NOISY));
    }

    private Observation observe(long first, float noiseVariance) {
        priors = PriorChecks.randomPriors(chain.link(), first - firstLane());
        return simulator.observe(first, noiseVariance);
    }

    private List<Values> receive(Receiver detector, Observation observation) {
        List<Values> before = copy(observation);
        Arrays.fill(decided.labels(), -1);
        detector.detect(observation, decided);
        List<Values> outputs =
                new ArrayList<>(List.of(Values.of("the labels", decided).requireBelow(1 << bits)));
        if (detector instanceof SisoReceiver siso) {
            Values given = Values.of("the priors", priors.values());
            Arrays.fill(llrs.values(), Float.NaN);
            siso.weigh(observation, priors, llrs);
            outputs.add(Values.of("the extrinsic LLRs", llrs.values()).requireFinite());
            given.requireUnchanged(Values.of("", priors.values()));
        }
        if (detector instanceof SoftReceiver soft) {
            Arrays.fill(llrs.values(), Float.NaN);
            soft.weigh(observation, llrs);
            outputs.add(Values.of("the LLRs", llrs.values()).requireFinite());
        }
        List<Values> after = copy(observation);
        for (int i = 0; i < before.size(); i++) {
            before.get(i).requireUnchanged(after.get(i));
        }
        return outputs;
    }

    private List<Values> copy(Observation observation) {
        return Stream.concat(
                        Stream.of(Values.of("the observation", observation.noiseVariance())),
                        Stream.of(observation, chain.modulator().waveform().observation())
                                .distinct()
                                .flatMap(each -> Inputs.buffers(each).stream())
                                .map(buffer -> Values.of("the observation", buffer)))
                .toList();
    }

    @Override
    public void checkContract() {
        if (receiver instanceof SoftReceiver) {
            checkSigns();
        }
        checkNanLane();
        checkPrepared();
        if (receiver instanceof SisoReceiver && BruteForce.serves(chain.link())) {
            new PriorChecks(simulator).run();
        }
    }

    /** A second batch with the same channel is the first one with its received values negated. */
    private void checkPrepared() {
        Observation fromWaveform = chain.modulator().waveform().observation();
        for (long first : new long[] {0, LANES}) {
            List<Values> expected = receive(receiver, negate(observe(first, NOISY), fromWaveform));
            Observation observation = simulator.observe(first, NOISY);
            Receiver prepared = receiver.prepare(observation);
            receive(prepared, observation);
            List<Values> got = receive(prepared, negate(observation, fromWaveform));
            firstDifference(expected, got, 0, lane -> true).ifPresent(name -> {
                throw new Violation(
                        "gives other values for " + name + " after prepare()",
                        "Keep only what depends on the channel and the noise variance, and compute it anew in each"
                                + " call of prepare().");
            });
        }
    }

    private Observation negate(Observation observation, Observation fromWaveform) {
        if (Inputs.buffers(fromWaveform).isEmpty()) {
            return observation;
        }
        ComplexBatch received = Inputs.buffers(fromWaveform).get(0);
        Rows.scale(received, 0, -1, 0, received, 0, received.re().length);
        return chain.modulator().observe();
    }

    private void checkSigns() {
        receive(receiver, observe(LANES, CLEAN));
        int wrong = 0;
        int count = 0;
        for (int label = 0; label < decided.uses() * decided.streams(); label++) {
            for (int bit = 0; bit < bits; bit++) {
                for (int lane = firstLane(); lane < LANES - lookAhead(); lane++, count++) {
                    int hard = (decided.labels()[label * LANES + lane] >> (bits - 1 - bit)) & 1;
                    wrong += llrs.values()[(label * bits + bit) * LANES + lane] * (1 - 2 * hard) > 0 ? 0 : 1;
                }
            }
        }
        Violation.unless(
                wrong <= MAX_DISAGREEMENT * count,
                "has " + wrong + " of " + count + " LLRs that contradict its own decisions on a clean link",
                "An LLR is ln(P(0)/P(1)), so a positive one means 0. A label's most significant bit comes first.");
    }

    /** A radio can deliver anything, and a NaN in one block must not affect the others of its batch. */
    private void checkNanLane() {
        Observation fromWaveform = chain.modulator().waveform().observation();
        if (Inputs.buffers(fromWaveform).isEmpty()) {
            return;
        }
        List<Values> expected = run(LANES);
        simulator.observe(LANES, NOISY);
        float[] received = Inputs.buffers(fromWaveform).get(0).re();
        for (int at = NAN_LANE; at < received.length; at += LANES) {
            received[at] = Float.NaN;
        }
        List<Values> withNan;
        try {
            withNan = receive(receiver, chain.modulator().observe());
        } catch (RuntimeException thrown) {
            throw Violation.of(thrown).when("one lane of the observation holds NaN");
        }
        Optional<String> spoilt = firstDifference(expected, withNan, 0, lane -> lane != NAN_LANE)
                .or(() -> firstDifference(expected, run(LANES), 0, lane -> true));
        if (spoilt.isPresent()) {
            throw new Violation(
                    "lets a NaN in one lane spoil " + spoilt.get() + " of other lanes, or of the next batch",
                    "Take nothing across lanes, and overwrite buffers: multiplying by 0 does not clear a NaN.");
        }
    }
}
