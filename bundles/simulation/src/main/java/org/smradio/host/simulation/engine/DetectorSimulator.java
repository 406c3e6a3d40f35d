package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.host.simulation.information.BitMetrics.SCALES;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.simulation.information.AlphabetPosterior;
import org.smradio.host.simulation.information.BitMetrics;
import org.smradio.host.simulation.information.Equivocation;
import org.smradio.host.simulation.information.PriorSource;

/** Sends random bits as far as the receiver's LLRs, for their information or their EXIT curve. A block is one lane. */
final class DetectorSimulator extends Simulator {
    private final LinkSimulator link;
    private final BitBatch sent;
    private final Consumer<RxSignal> rehearsal = this::rehearse;
    private final BitMetrics metrics = new BitMetrics();

    /** Present for an EXIT curve. */
    private final Optional<PriorSource> priors;

    private final Optional<AlphabetPosterior> posterior;

    DetectorSimulator(Measurement.Simulated measurement) {
        link = LinkSimulator.withoutDecoder(measurement, clock);
        sent = new BitBatch(link.rx().llrs().length());
        priors = measurement instanceof Measurement.DetectorExit exit
                ? Optional.of(new PriorSource(exit.grid(), exit.seed(), sent.length()))
                : Optional.empty();
        posterior = priors.isPresent()
                ? Optional.empty()
                : AlphabetPosterior.of(link.rx().link());
    }

    @Override
    public int blocksPerBatch() {
        return link.framesPerBatch();
    }

    @Override
    int blocksPerCall() {
        return link.blocksPerCall() / link.source().blocksPerFrame();
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        int levels = priors.map(PriorSource::levels).orElse(1);
        Equivocation.Counter counter = new Equivocation.Counter(levels * SCALES + (posterior.isPresent() ? 1 : 0));
        long end = task.firstBlock() + task.blocks();
        long first = task.firstBlock();
        for (long step = 0; first < end && !abandoned.getAsBoolean(); step++, first += blocksPerBatch()) {
            if (!link.beginStep(task, step, 1, rehearsal, abandoned)) {
                break;
            }
            int lanes = (int) Math.min(blocksPerBatch(), end - first);
            Observation observation = link.observe(first, task.noiseVariance());
            drawPriors();
            add(link.rx().computeLlrs(observation), lanes, counter, 0);
            if (posterior.isPresent()) {
                posterior.get().add(observation, link.tx().labels(), link.firstLane(), lanes, first, counter, SCALES);
                clock.charge(StageClock.Step.COUNTING);
            }
            for (int level = 1; level < levels && !abandoned.getAsBoolean(); level++) {
                add(link.rx().computeExtrinsic(observation, priors.get().at(level, sent)), lanes, counter, level);
            }
        }
        link.rx().calls().clear();
        Alphabet alphabet = link.rx().link().alphabet();
        return priors.isPresent()
                ? new ExitTally(task.blocks(), counter.sums())
                : new InformationTally(task.blocks(), alphabet.bitsPerUse(), alphabet.group(), counter.sums());
    }

    /** Makes the calls to the receiver that {@link #count} will make, so that a bulk receiver can gather them. */
    private void rehearse(RxSignal signal) {
        Observation observation = link.rx().observe(signal, 0);
        link.rx().computeLlrs(observation);
        drawPriors();
        for (int level = 1; priors.isPresent() && level < priors.get().levels(); level++) {
            link.rx().computeExtrinsic(observation, priors.get().at(level, sent));
        }
    }

    private void drawPriors() {
        unpackLabels();
        if (priors.isPresent()) {
            priors.get().start(link.frameOfLaneZero());
        }
    }

    private void unpackLabels() {
        Link shape = link.rx().link();
        int width = shape.alphabet().bitsPerStream();
        int[] labels = link.tx().labels().labels();
        for (int bit = 0; bit < sent.length(); bit++) {
            int from = bit / width * LANES;
            int shift = width - 1 - bit % width;
            for (int lane = 0; lane < LANES; lane++) {
                sent.bits()[bit * LANES + lane] = (byte) ((labels[from + lane] >>> shift) & 1);
            }
        }
    }

    private void add(LlrBatch llrs, int lanes, Equivocation.Counter counter, int level) {
        for (int lane = link.firstLane(); lane < link.firstLane() + lanes; lane++) {
            metrics.add(llrs, sent, lane, counter, level * SCALES);
        }
        clock.charge(StageClock.Step.COUNTING);
    }
}
