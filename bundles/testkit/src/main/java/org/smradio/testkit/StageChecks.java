package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.SisoCode;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Stage;

/** The contracts of the stages that can run by themselves on random inputs: all but the estimator and the receiver. */
final class StageChecks {
    private static final int BATCHES = 32;
    private static final double TOLERANCE = 0.02;
    private static final double STANDARD_ERRORS = 5;
    private static final double ROUNDING = 1e-9;

    /** So noisy that a decoder fails on some words, and iterates on most. */
    private static final float NOISY = 0.7f;

    private record Batched(Object stage, int lookAhead, LongFunction<List<Values>> batch, Runnable contract)
            implements Fixture {
        @Override
        public List<Values> run(long first) {
            return batch.apply(first);
        }

        @Override
        public void checkContract() {
            contract.run();
        }
    }

    private StageChecks() {}

    /** A constellation is an immutable table, so it has no batches to run. */
    static void checkModulation(Scheme scheme) {
        List<List<Complex>> rotations = points(scheme);
        Violation.unless(
                rotations.equals(points(scheme)),
                "is not deterministic: two calls of create() give different points",
                "Compute them from the settings alone, with a fixed seed if they are random.");
        for (List<Complex> points : rotations) {
            double power = points.stream().mapToDouble(Complex::power).sum() / points.size();
            requireUnitEnergy(
                    first -> power, 0, "the mean power of the points", "Give every rotation the magnitude 1.");
            for (int label = 0; label < points.size(); label++) {
                for (int other = 0; other < label; other++) {
                    if (points.get(label).minus(points.get(other)).power() < 1e-10) {
                        throw new Violation(
                                "gives the labels " + other + " and " + label + " the same point",
                                "Give each label a point of its own.");
                    }
                }
            }
        }
    }

    /** {@code [rotation][label]}. */
    private static List<List<Complex>> points(Scheme scheme) {
        Stage<ModulationPlugin> stage = scheme.modulation();
        ComplexTable table =
                stage.plugin().create(scheme.antennas(), stage.settings()).points();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> IntStream.range(0, table.columns())
                        .mapToObj(label -> table.get(row, label))
                        .toList())
                .toList();
    }

    /** Labels in, vectors out. */
    static Fixture precoder(Modulator modulator) {
        Precoder precoder = modulator.precoder();
        LongFunction<Values> map =
                first -> Values.of("the vectors", vectors(modulator, first)).requireFinite();
        return new Batched(precoder, 0, first -> List.of(map.apply(first)), () -> {
            Observation fromWaveform = modulator.waveform().observation();
            Violation.unlessSame(precoder::alphabet, "alphabet()");
            Violation.unlessSame(() -> precoder.observe(fromWaveform), "observe()");
            requireUnitEnergy(
                    first -> map.apply(first).energy() / modulator.uses(),
                    0,
                    "the mean energy of a use, over all antennas,",
                    "Scale what map() writes.");
        });
    }

    private static ComplexBatch vectors(Modulator modulator, long first) {
        Alphabet alphabet = modulator.precoder().alphabet();
        LabelBatch labels = modulator.newLabels();
        Inputs.from(first).labels(labels, alphabet.bitsPerStream());
        Values before = Values.of("the labels", labels);
        ComplexBatch vectors =
                new ComplexBatch(modulator.uses(), modulator.antennas().tx());
        modulator.precoder().map(labels, Values.fillWithNan(vectors));
        before.requireUnchanged(Values.of("", labels));
        return vectors;
    }

    /** Vectors in and samples out; and, separately, samples in and an observation out. */
    static Fixture waveform(Modulator modulator) {
        Waveform waveform = modulator.waveform();
        ComplexBatch sent =
                new ComplexBatch(modulator.samples(), modulator.antennas().tx());
        ComplexBatch received =
                new ComplexBatch(modulator.samples(), modulator.antennas().rx());
        LongFunction<List<Values>> batch = first -> {
            modulate(modulator, first, sent);
            LaneRandom random = Inputs.from(first);
            Inputs.gaussian(random, received, 1);
            Inputs.gaussian(random, waveform.estimate().gains(), 1);
            Arrays.fill(waveform.estimate().noiseVariance(), 1);
            Values before = Values.of("the received samples", received);
            waveform.demodulate(received);
            before.requireUnchanged(Values.of("", received));
            List<Values> outputs = new ArrayList<>(List.of(Values.of("the samples", sent)));
            Inputs.buffers(waveform.observation())
                    .forEach(buffer -> outputs.add(Values.of("the received values", buffer)));
            return outputs.stream().map(Values::requireFinite).toList();
        };
        return new Batched(waveform, waveform.lookAhead(), batch, () -> {
            Violation.unlessSame(waveform::estimate, "estimate()");
            Violation.unlessSame(waveform::observation, "observation()");
            requireUnitEnergy(
                    first -> modulate(modulator, first, sent),
                    0,
                    "the energy of the samples without their prefix, over that of the vectors,",
                    "Use unitary transforms, scaled by 1/√n.");
        });
    }

    /** Returns the energy of the samples without their prefix, over that of the vectors. */
    private static double modulate(Modulator modulator, long first, ComplexBatch sent) {
        ComplexBatch vectors = vectors(modulator, first);
        Values before = Values.of("the vectors", vectors);
        modulator.waveform().modulate(vectors, Values.fillWithNan(sent));
        before.requireUnchanged(Values.of("", vectors));
        Numerology numerology = modulator.waveform().numerology();
        double energy = IntStream.range(0, sent.offset(sent.count()))
                .filter(at -> at / sent.stride() % numerology.samples() >= numerology.prefix())
                .mapToDouble(at -> sent.re()[at] * sent.re()[at] + sent.im()[at] * sent.im()[at])
                .sum();
        return energy / LANES / before.energy();
    }

    /** Random draws in, gains out. */
    static Fixture channel(Measurement.Errors link) {
        Antennas antennas = link.scheme().antennas();
        ChannelContext context = link.scheme().build().channelContext(1);
        Channel channel = link.channel().plugin().create(context, link.channel().settings());
        List<Ray> rays = channel instanceof Channel.Multipath multipath ? multipath.rays() : List.of();
        int count = channel instanceof Channel.Multipath
                ? rays.size()
                : context.probes().size();
        ComplexBatch gains = new ComplexBatch(count, antennas.rx(), antennas.tx());
        LongFunction<Values> draw = first -> {
            channel.draw(Inputs.from(first), Values.fillWithNan(gains));
            return Values.of("the gains", gains).requireFinite();
        };
        LongFunction<List<Values>> batch = channel instanceof Channel.RandomRays random
                ? first -> randomRays(random, first, gains)
                : first -> List.of(draw.apply(first));
        return new Batched(channel, 0, batch, () -> {
            // Each draw checks its own delays and Doppler shifts.
            LongStream.range(0, BATCHES)
                    .mapToObj(each -> batch.apply(each * LANES))
                    .forEach(Objects::requireNonNull);
            double earliest = 0;
            for (Ray ray : rays) {
                Violation.unless(
                        ray.delaySeconds() >= earliest && Double.isFinite(ray.delaySeconds() + ray.dopplerHz()),
                        "has a ray out of order, at a negative delay, or not finite: " + ray,
                        "List the rays by rising delay, from 0 on.");
                earliest = ray.delaySeconds();
            }
            // The rays' powers add up, and a response has the whole power at each probe.
            int shares = antennas.rx() * antennas.tx() * (channel instanceof Channel.Response ? count : 1);
            requireUnitEnergy(
                    first -> draw.apply(first).energy() / shares,
                    channel.cycle(),
                    "the mean power between two antennas",
                    "Scale the variances so that those of all rays add up to 1.");
        });
    }

    /** One draw, whose delays and Doppler shifts must be among those that the channel declares. */
    private static List<Values> randomRays(Channel.RandomRays channel, long first, ComplexBatch gains) {
        double[] delays = DoubleStream.generate(() -> Double.NaN)
                .limit((long) gains.count() * LANES)
                .toArray();
        double[] shifts = delays.clone();
        channel.draw(Inputs.from(first), Values.fillWithNan(gains), delays, shifts);
        List<Values> outputs = List.of(
                Values.of("the gains", gains).requireFinite(),
                Values.of("the delays", delays).requireFinite(),
                Values.of("the Doppler shifts", shifts).requireFinite());
        List<Ray> limits = channel.rays();
        List<Double> possible = channel.possibleDelays();
        for (int at = 0; at < delays.length; at++) {
            Ray ray = new Ray(delays[at], shifts[at]);
            Ray limit = limits.get(at / LANES);
            if (ray.delaySeconds() < 0
                    || ray.delaySeconds() > limit.delaySeconds() * (1 + ROUNDING)
                    || Math.abs(ray.dopplerHz()) > Math.abs(limit.dopplerHz()) * (1 + ROUNDING)) {
                throw new Violation(
                        "draws " + ray + ", which is past that ray's limits, " + limit,
                        "Give each ray in rays() the longest delay and the largest Doppler shift that it can draw.");
            }
            if (!possible.isEmpty()
                    && possible.stream().noneMatch(delay -> Math.abs(delay - ray.delaySeconds()) <= ROUNDING * delay)) {
                throw new Violation(
                        "draws " + ray + ", whose delay is not in possibleDelays()",
                        "List every delay that it can draw, or none if they are continuous.");
            }
        }
        return outputs;
    }

    /** Bits in and a codeword out; then that word's noisy LLRs in, and bits out. */
    static Fixture code(Code code) {
        Violation.unless(
                code.informationBits() >= 1 && code.codedBits() >= code.informationBits(),
                "has " + code.informationBits() + " information bits in " + code.codedBits() + " coded bits",
                "Keep 1 ≤ informationBits() ≤ codedBits().");
        BitBatch information = new BitBatch(code.informationBits());
        BitBatch decoded = new BitBatch(code.informationBits());
        Optional<SisoCode.Decoder> siso =
                code instanceof SisoCode iterative ? Optional.of(iterative.newDecoder()) : Optional.empty();
        return new Batched(code, 0, first -> roundTrip(code, siso, first, NOISY, information, decoded), () -> {
            for (float noiseVariance : new float[] {1e-2f, 1e-8f}) {
                roundTrip(code, siso, 0, noiseVariance, information, decoded);
                Violation.unless(
                        Arrays.equals(information.bits(), decoded.bits()),
                        "fails a clean round trip: decode() does not undo encode() when every LLR has the right sign"
                                + " and a size near " + Violation.number(2 / noiseVariance),
                        "An LLR is ln(P(0)/P(1)), so a positive one means 0, and it may be of any size. Bit i of a"
                                + " lane is at i * LANES + lane.");
            }
        });
    }

    private static List<Values> roundTrip(
            Code code,
            Optional<SisoCode.Decoder> siso,
            long first,
            float noiseVariance,
            BitBatch information,
            BitBatch decoded) {
        LaneRandom random = Inputs.from(first);
        LabelBatch bits = new LabelBatch(information.length(), 1);
        random.labels(bits, 1);
        for (int at = 0; at < bits.labels().length; at++) {
            information.bits()[at] = (byte) bits.labels()[at];
        }
        Values before = Values.of("the information bits", information);
        BitBatch coded = new BitBatch(code.codedBits());
        Arrays.fill(coded.bits(), (byte) -1);
        code.encode(information, coded);
        before.requireUnchanged(Values.of("", information));
        Values word = Values.of("the coded bits", coded).requireBelow(2);

        ComplexBatch noise = new ComplexBatch(coded.length(), 1);
        random.addNoise(noise, 2 * noiseVariance);
        LlrBatch llrs = new LlrBatch(coded.length());
        for (int at = 0; at < llrs.values().length; at++) {
            llrs.values()[at] = (1 - 2 * coded.bits()[at] + noise.re()[at]) * 2 / noiseVariance;
        }
        Values soft = Values.of("the LLRs", llrs.values());
        Arrays.fill(decoded.bits(), (byte) -1);
        code.decode(llrs, decoded);
        soft.requireUnchanged(Values.of("", llrs.values()));
        List<Values> outputs = new ArrayList<>(
                List.of(word, Values.of("the decoded bits", decoded).requireBelow(2)));
        siso.ifPresent(
                decoder -> outputs.addAll(PassChecks.run(decoder, llrs, information, coded, noiseVariance < NOISY)));
        return outputs;
    }

    /** Allows for the standard error. {@code ofBatch} measures the batch from a block on, over {@code blocks} or more. */
    private static void requireUnitEnergy(LongToDoubleFunction ofBatch, int blocks, String what, String fix) {
        int batches = Math.max(BATCHES, (blocks + LANES - 1) / LANES);
        double[] each = IntStream.range(0, batches)
                .mapToDouble(batch -> ofBatch.applyAsDouble((long) batch * LANES))
                .toArray();
        double mean = Arrays.stream(each).average().orElseThrow();
        double squares =
                Arrays.stream(each).map(one -> (one - mean) * (one - mean)).sum();
        double standardError = Math.sqrt(squares / (batches - 1) / batches);
        Violation.unless(
                Math.abs(mean - 1) <= TOLERANCE + STANDARD_ERRORS * standardError,
                "has the wrong energy: " + what + " is " + Violation.number(mean) + ", and must be 1",
                fix + " Otherwise its curves lie " + Violation.number(Math.abs(10 * Math.log10(mean)))
                        + " dB from where they belong.");
    }
}
