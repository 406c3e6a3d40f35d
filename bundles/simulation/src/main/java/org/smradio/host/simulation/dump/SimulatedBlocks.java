package org.smradio.host.simulation.dump;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.TrainingExperiment;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.phy.config.FlowYaml;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.engine.LinkSimulator;

/**
 * An endless source of simulated blocks, which take the experiment's points in turn.
 *
 * <p>Every draw of a simulator follows from its link's seed. Here each point gets a seed of its own: 64 bits of the SHA-256
 * of the training seed, the link and the SNR. So no two points share a draw, and no seed that a user types gives these
 * draws to an evaluation.
 */
public final class SimulatedBlocks implements TrainingData.Source {
    private static final int MAX_POINTS = 256;

    /** So that a seed survives JSON readers whose numbers are doubles. */
    private static final long SEEDS = 1L << 53;

    /** What index.json says of the simulation. */
    public record Summary(long seed, List<Entry> points) {}

    /** What it says of a point. */
    public record Entry(String curve, double snrDb, double ebn0Db) {}

    private final long seed;
    private final List<Entry> entries = new ArrayList<>();
    private final List<PointBlocks> points = new ArrayList<>();
    private final Set<Stage<?>> stages = new LinkedHashSet<>();
    private int turn;

    /**
     * For an experiment from {@link TrainingExperiment}, whose own seed plays no part.
     *
     * @param trainingSeed empty for a new one from the operating system
     * @param reuseSnapshots whether a channel may replay a file, whose snapshots an evaluation may have too
     */
    public SimulatedBlocks(
            Experiment experiment, TrainingData.Choice choice, OptionalLong trainingSeed, boolean reuseSnapshots) {
        seed = trainingSeed.orElseGet(() -> new SecureRandom().nextLong(SEEDS));
        Map<String, Point> distinct = new LinkedHashMap<>();
        for (Curve curve :
                choice.curves(experiment, LinkConfig::scheme, "their antennas, modulation, precoder or waveform")) {
            for (Point point : curve.points()) {
                if (distinct.putIfAbsent(identity(point), point) == null) {
                    Snr snr = point.snr().orElseThrow();
                    entries.add(new Entry(curve.name(), snr.snrDb(), snr.ebn0Db()));
                    stages.addAll(point.measurement().stages());
                }
            }
        }
        if (distinct.size() > MAX_POINTS) {
            throw new BadInputException(
                    "Training data can cycle through at most %d points, and this experiment has %d."
                            .formatted(MAX_POINTS, distinct.size()),
                    "Give fewer SNRs or swept values.");
        }
        try {
            distinct.forEach((identity, point) ->
                    points.add(new PointBlocks(point, seedOf(identity), choice, points.size(), reuseSnapshots)));
        } catch (OutOfMemoryError e) {
            points.clear();
            throw new BadInputException(
                    "The links of %d points need more memory than the limit of %d MB."
                            .formatted(distinct.size(), Runtime.getRuntime().maxMemory() >> 20),
                    "Give fewer SNRs, or raise the limit with -Xmx in SMRADIO_JAVA_OPTS.");
        }
    }

    private long seedOf(String identity) {
        return HexFormat.fromHexDigitsToLong(Fingerprint.of("training " + seed + "\n" + identity), 0, 2 * Long.BYTES);
    }

    /** The settings that make a point's blocks what they are. Unlike a stored point's key, it holds no hash of code. */
    private static String identity(Point point) {
        LinkConfig link = ((Measurement.Errors) point.measurement()).link();
        Map<String, Value> values = new TreeMap<>(point.measurement().frontEnd().values());
        link.frame().values().forEach((name, value) -> values.put("frame." + name, value));
        StringJoiner text = new StringJoiner("\n");
        text.add(link.antennas().tx() + " " + link.antennas().rx() + " "
                + Double.toHexString(point.snr().orElseThrow().snrDb() + 0.0));
        for (Stage<?> stage : link.stages()) {
            text.add(stage.name());
            stage.settings()
                    .values()
                    .forEach((name, value) -> values.put(stage.kind().key() + "." + name, value));
        }
        values.forEach((name, value) -> text.add(name + " " + FlowYaml.of(value)));
        return text.toString();
    }

    @Override
    public TrainingArrays shapes() {
        return points.get(0).arrays;
    }

    @Override
    public Optional<TrainingArrays> next() {
        PointBlocks point = points.get(turn);
        turn = (turn + 1) % points.size();
        if (!point.arrays.hasBlock()) {
            point.simulate();
        }
        return Optional.of(point.arrays);
    }

    @Override
    public List<Stage<?>> stages() {
        return List.copyOf(stages);
    }

    @Override
    public Summary summary() {
        return new Summary(seed, entries);
    }

    @Override
    public void close() {}

    /** The frames of one point, batch by batch. */
    private static final class PointBlocks {
        private final Snr snr;
        private final LinkSimulator simulator;
        private final TrainingArrays arrays;
        private final int[] lanes;

        /** A replayed channel follows the frame's index and not the seed, so each point starts at a snapshot of its own. */
        private final long firstFrame;

        private long frames;
        private int batch;

        PointBlocks(Point point, long seed, TrainingData.Choice choice, int number, boolean reuseSnapshots) {
            Measurement.Errors errors = (Measurement.Errors) point.measurement();
            snr = point.snr().orElseThrow();
            simulator = new LinkSimulator(
                    new Measurement.Errors(errors.link().withSeed(seed), errors.pilotOverhead()), true);
            int snapshots = simulator.channel().cycle();
            if (snapshots > 1 && !reuseSnapshots) {
                throw new BadInputException(
                        "%s: %s replays the same %d snapshots for every seed, so an evaluation would use the same channels as the training."
                                .formatted(point.place(), errors.channel().title(), snapshots),
                        "Split the snapshots into a file for training and one for evaluation. Then give the first, with"
                                + " --reuse-snapshots, or reuse_snapshots=True in Python.");
            }
            firstFrame = Math.floorMod(seed, snapshots);
            arrays = new TrainingArrays(
                    simulator.tx(), simulator.rx(), Optional.of(simulator.air()), choice.view(), number);
            int count = simulator.blocksPerBatch() / simulator.source().blocksPerFrame();
            lanes = IntStream.range(0, count)
                    .map(frame -> simulator.firstLane() + frame)
                    .toArray();
        }

        void simulate() {
            if (batch == 0) {
                simulator.observe(firstFrame + frames, snr.noiseVariance());
            } else {
                simulator.rx().observe(simulator.air(), batch);
            }
            arrays.load(lanes, lane -> frames + lane - lanes[0], snr.snrDb());
            if (++batch == simulator.batchesPerFrame()) {
                batch = 0;
                frames += lanes.length;
            }
        }
    }
}
