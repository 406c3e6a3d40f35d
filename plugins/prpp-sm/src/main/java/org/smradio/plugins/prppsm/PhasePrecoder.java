package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/** Sends A·P·A·x (10) for each group of p uses: sample i of P·A·x leaves from the antenna that use i chose. */
final class PhasePrecoder implements Precoder {
    /**
     * The fastest ray's phase change over a group, in cycles. With less, its first and last gains correlate above
     * 0.998.
     */
    private static final double MIN_CYCLES = 0.01;

    private final PhaseMatrix phases;
    private final double groupSeconds;
    private final boolean flat;
    private final Alphabet alphabet;
    private final ComplexBatch points;
    private final ComplexBatch samples;
    private PrppView view;

    PhasePrecoder(PrecoderContext context, PhaseMatrix phases) {
        this.phases = phases;
        flat = isFlat(context);
        groupSeconds = phases.size() * context.numerology().seconds();
        int tx = context.antennas().tx();
        ComplexTable antennas =
                new ComplexTable(tx, tx, (vector, antenna) -> vector == antenna ? Complex.ONE : Complex.ZERO);
        alphabet = new Alphabet(1, antennas, context.constellation());
        points = new ComplexBatch(phases.entries().columns(), 1);
        samples = new ComplexBatch(phases.size(), 1);
    }

    /** Whether a group runs over symbols of the waveform, and not over the subcarriers of one. */
    static boolean isFlat(PrecoderContext context) {
        return context.numerology().body() == 1;
    }

    @Override
    public Alphabet alphabet() {
        return alphabet;
    }

    @Override
    public int span() {
        return flat ? phases.size() : 1;
    }

    @Override
    public Support supports(Channel channel) {
        boolean fades = channel.maxRank() > 1;
        if (phases.size() == 1 || !fades || changesWithinGroup(channel)) {
            return Support.yes();
        }
        return Support.doubtful(
                "gains no diversity, because the channel hardly changes over the %d uses that it mixes"
                        .formatted(phases.size()),
                flat
                        ? "To see the paper's gain, use a fading channel with coherence: use, or with doppler_hz well above %s."
                                .formatted(Math.round(MIN_CYCLES / groupSeconds))
                        : "Use a channel with several delays, such as etu, or one with coherence: use.");
    }

    private boolean changesWithinGroup(Channel channel) {
        if (channel.coherence() == Coherence.USE) {
            return true;
        }
        if (channel instanceof Channel.Multipath multipath) {
            double firstDelay = multipath.rays().get(0).delaySeconds();
            return multipath.rays().stream()
                    .anyMatch(ray -> flat
                            ? Math.abs(ray.dopplerHz()) * groupSeconds >= MIN_CYCLES
                            : ray.delaySeconds() != firstDelay);
        }
        return !flat;
    }

    @Override
    public void map(LabelBatch labels, ComplexBatch vectors) {
        int pointBits = alphabet.constellation().bits();
        vectors.clear();
        for (int first = 0; first < labels.uses(); first += phases.size()) {
            phases.spread(alphabet.constellation(), labels, first, points, samples);
            for (int use = 0; use < phases.size(); use++) {
                for (int lane = 0; lane < LANES; lane++) {
                    int antenna = labels.labels()[(first + use) * LANES + lane] >>> pointBits;
                    int from = use * LANES + lane;
                    vectors.set(vectors.offset(first + use, antenna) + lane, samples.re()[from], samples.im()[from]);
                }
            }
        }
    }

    @Override
    public Observation observe(Observation fromWaveform) {
        if (view == null) {
            PerUseView cells = (PerUseView) fromWaveform;
            view = alphabet.antennas() == 1 ? new LinearPrppView(cells, phases) : new PrppView(cells, phases);
        }
        return view;
    }
}
