package org.smradio.dsp;

import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;

/** An {@link Equalizer} followed by a {@link Slicer}. It implements zf and mmse, and the first step of several others. */
public final class LinearReceiver implements SoftReceiver {
    private final Equalizer equalizer;
    private final Alphabet alphabet;
    private final Slicer slicer;
    private final Prepared prepared = new Prepared();

    /** Keeps the factors of one channel. They are computed on first use, since some LLRs need none. */
    private final class Prepared implements SoftReceiver {
        private boolean factored;

        @Override
        public void detect(Observation observation, LabelBatch decided) {
            slicer.decide(equalizer.equalizePrepared(factor(observation)), decided);
        }

        @Override
        public void weigh(Observation observation, LlrBatch llrs) {
            if (Equalizer.demapsDirectly(observation, alphabet)) {
                equalizer.weigh(observation, llrs);
            } else {
                equalizer.weighPrepared(factor(observation), llrs);
            }
        }

        private CellView factor(Observation observation) {
            CellView view = (CellView) observation;
            if (!factored) {
                equalizer.prepare(view);
                factored = true;
            }
            return view;
        }
    }

    public LinearReceiver(Link link, Equalizer.Criterion criterion) {
        equalizer = new Equalizer(link, criterion);
        alphabet = link.alphabet();
        slicer = new Slicer(link.alphabet(), link.uses());
    }

    /** Checks the channel's rank. If it is below tx, ZF has no solution and MMSE has an error floor. */
    public static Support supports(Link link, Equalizer.Criterion criterion) {
        int group = link.alphabet().group();
        int tx = link.alphabet().antennas() / group;
        int rx = link.antennas().rx() / group;
        int rank = link.rank() / group;
        if (rank >= tx) {
            return Support.yes();
        }
        boolean tooFewAntennas = rank == rx;
        String cause = tooFewAntennas
                ? "rx ≥ tx, but rx is %d and tx is %d".formatted(rx, tx)
                : "a channel of rank tx, but its rank is %d and tx is %d".formatted(rank, tx);
        String fix = tooFewAntennas ? "Set rx to %d or more.".formatted(tx) : "Use a fading channel, such as rayleigh.";
        String where = Equalizer.demapsDirectly(link.observation(), link.alphabet()) ? "in its hard decisions " : "";
        return criterion == Equalizer.Criterion.ZF
                ? Support.no("needs " + cause, fix)
                : Support.doubtful("has an error floor " + where + "without " + cause, fix);
    }

    @Override
    public Receiver prepare(Observation observation) {
        prepared.factored = false;
        return observation instanceof CellView ? prepared : this;
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        slicer.decide(equalizer.equalize(observation), decided);
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        equalizer.weigh(observation, llrs);
    }

    /** The slicer, in the state in which {@link #detect} left it. */
    public Slicer slicer() {
        return slicer;
    }
}
