package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.Probe;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/**
 * Sends x = W·s, where s is a vector of the alphabet and a subclass computes W from the channel. The entries of s are called
 * ports. Receivers get the waveform's usual view with the effective channel H·W, where H is their own estimate.
 *
 * <p>This class scales W for each draw of the channel, so that a channel use has a mean energy of 1 over the alphabet. On a
 * DFT-spread waveform, all subcarriers share one scale.
 */
public abstract class LinearPrecoder implements AdaptivePrecoder {
    /** How many matrices W a block has. */
    public enum Granularity {
        /** One matrix serves the whole band. */
        WIDEBAND,
        /** Each subcarrier has its own matrix, which is applied after any spreading DFT. */
        PER_SUBCARRIER
    }

    private final Alphabet alphabet;
    private final Feedback feedback;
    private final boolean spread;

    /** The transpose of E[s·sᴴ]. */
    private final ComplexTable correlation;

    private final ComplexBatch weights;
    private final ComplexBatch correlated;

    /** {@code [matrix][lane]}. */
    private final float[] energies;

    private final float[] scales = new float[LANES];
    private final ComplexBatch ports;
    private final Optional<Dft> toSubcarriers;
    private final Optional<Dft> toUses;

    /** For a waveform that has subcarriers but estimates taps; both are made on first use. */
    private ComplexTable tapsToSubcarriers;

    private ComplexBatch response;

    /** Made on first use, in the shape of the waveform's observation. */
    private Observation effective;

    /** Creates the precoder for a link that {@link #supports} accepts. */
    protected LinearPrecoder(PrecoderContext context, Alphabet alphabet, Feedback feedback, Granularity granularity) {
        if (alphabet.group() > 1) {
            throw new IllegalArgumentException("A linear precoder needs an alphabet of single uses, not of groups");
        }
        this.alphabet = alphabet;
        this.feedback = feedback;
        int uses = context.numerology().uses();
        int tx = context.antennas().tx();
        spread = context.view() == CirculantView.class;
        correlation = correlation(alphabet);
        weights = new ComplexBatch(granularity == Granularity.WIDEBAND ? 1 : uses, tx, alphabet.antennas());
        correlated = weights.newLike();
        energies = new float[weights.count() * LANES];
        ports = new ComplexBatch(uses, alphabet.antennas());
        boolean transforms = spread && weights.count() > 1;
        if (transforms && meanPoint(alphabet).power() > 1e-6) {
            throw new BadInputException(
                    "The mean of the modulation's points is not 0, so the subcarriers after a DFT have unequal powers.",
                    "Use a modulation such as qpsk, or the waveform ofdm.");
        }
        toSubcarriers = transforms ? Optional.of(Dft.forward(ports)) : Optional.empty();
        toUses = transforms ? Optional.of(Dft.inverse(new ComplexBatch(uses, tx))) : Optional.empty();
    }

    /** Checks whether the waveform allows linear precoding with the given granularity. */
    public static Support supports(PrecoderContext context, Granularity granularity) {
        if (CellView.class.isAssignableFrom(context.view())) {
            return Support.yes();
        }
        String fix = "Use the waveform flat, ofdm, sc-fdma or cp-sc.";
        if (context.view() != BandedView.class) {
            return Support.no("cannot give the receivers of this waveform an effective channel", fix);
        }
        return granularity == Granularity.WIDEBAND
                ? Support.yes()
                : Support.no("precodes each subcarrier by itself, and this waveform has no subcarriers", fix);
    }

    /**
     * Computes W in each lane, at any scale. Where W is zero, port p is sent from antenna p modulo tx.
     *
     * @param channel what the transmitter knows, {@code [subcarrier][rx][tx]}; not changed. A flat waveform has one
     *     subcarrier, and for a {@link BandedView} these are the taps
     * @param noiseVariance for each lane; not changed
     * @param weights output, all zeros at first: {@code [1 or subcarrier][tx][port]}
     */
    protected abstract void computeWeights(ComplexBatch channel, float[] noiseVariance, ComplexBatch weights);

    @Override
    public final Alphabet alphabet() {
        return alphabet;
    }

    @Override
    public final Feedback feedback() {
        return feedback;
    }

    @Override
    public final int span() {
        return 1;
    }

    @Override
    public final void adapt(ChannelEstimate known) {
        weights.clear();
        boolean ofTaps = spread && known.probes().get(0) instanceof Probe.Tap;
        computeWeights(ofTaps ? onSubcarriers(known) : known.gains(), known.noiseVariance(), weights);
        measureEnergies();
        if (replaceZeros()) {
            measureEnergies();
        }
        int shared = spread ? weights.count() : 1;
        for (int first = 0; first < weights.count(); first += shared) {
            for (int lane = 0; lane < LANES; lane++) {
                double sum = 0;
                for (int matrix = first; matrix < first + shared; matrix++) {
                    sum += energies[matrix * LANES + lane];
                }
                scales[lane] = (float) Math.sqrt(shared / sum);
            }
            Rows.scaleLanes(weights, weights.offset(first), shared * weights.stride(), scales, 0);
        }
    }

    private ComplexBatch onSubcarriers(ChannelEstimate known) {
        if (response == null) {
            tapsToSubcarriers = fourierTable(known.probes(), ports.count());
            response = new ComplexBatch(ports.count(), known.gains().rows(), weights.rows());
        }
        Rows.combine(tapsToSubcarriers, known.gains(), response);
        return response;
    }

    private static ComplexTable fourierTable(List<Probe> taps, int size) {
        return new ComplexTable(
                size,
                taps.size(),
                (k, tap) -> Complex.polar(1, -2 * Math.PI * k * ((Probe.Tap) taps.get(tap)).delay() / size));
    }

    /** E‖W·s‖² = tr(W·E[s·sᴴ]·Wᴴ). */
    private void measureEnergies() {
        Rows.project(correlation, weights, correlated);
        Arrays.fill(energies, 0);
        float[] re = weights.re();
        float[] im = weights.im();
        for (int at = 0; at < re.length; at += LANES) {
            int to = at / weights.stride() * LANES;
            for (int lane = 0, i = at; lane < LANES; lane++, i++) {
                energies[to + lane] +=
                        re[i] * correlated.re()[i] + im[i] * correlated.im()[i];
            }
        }
    }

    private boolean replaceZeros() {
        boolean replaced = false;
        for (int at = 0; at < energies.length; at++) {
            for (int port = 0; energies[at] < Float.MIN_NORMAL && port < weights.columns(); port++) {
                weights.set(weights.offset(at / LANES, port % weights.rows(), port) + at % LANES, 1, 0);
                replaced = true;
            }
        }
        return replaced;
    }

    @Override
    public final void map(LabelBatch labels, ComplexBatch vectors) {
        alphabet.map(labels, ports);
        if (toSubcarriers.isPresent()) {
            toSubcarriers.get().apply(ports, ports);
        }
        for (int use = 0; use < ports.count(); use++) {
            Matrices.multiply(weights, use % weights.count(), ports, use, vectors, use);
        }
        if (toUses.isPresent()) {
            // The waveform's own DFT undoes this.
            toUses.get().apply(vectors, vectors);
        }
    }

    @Override
    public final Observation observe(Observation fromWaveform) {
        if (effective == null) {
            effective = withPorts(fromWaveform);
        }
        if (fromWaveform instanceof BandedView banded) {
            multiply(banded.channel(), ((BandedView) effective).channel());
            ((BandedView) effective).received().copyFrom(banded.received());
        } else {
            multiply(((CellView) fromWaveform).channel(), ((CellView) effective).channel());
            ((CellView) effective).received().copyFrom(((CellView) fromWaveform).received());
        }
        return effective;
    }

    private Observation withPorts(Observation view) {
        ComplexBatch real = view instanceof BandedView banded ? banded.channel() : ((CellView) view).channel();
        ComplexBatch channel = new ComplexBatch(real.count(), real.rows(), weights.columns());
        if (view instanceof BandedView banded) {
            return new BandedView(banded.frames(), banded.usesPerFrame(), channel, view.noiseVariance());
        }
        return spread
                ? new CirculantView(channel, view.noiseVariance())
                : new PerUseView(channel, view.noiseVariance());
    }

    /** H·W, column by column. */
    private void multiply(ComplexBatch channel, ComplexBatch product) {
        int step = weights.columns() * LANES;
        for (int cell = 0; cell < channel.count(); cell++) {
            for (int port = 0; port < weights.columns(); port++) {
                Matrices.multiplyStrided(
                        channel,
                        channel.offset(cell),
                        channel.columns() * LANES,
                        LANES,
                        1,
                        weights,
                        weights.offset(cell % weights.count(), 0, port),
                        step,
                        product,
                        product.offset(cell, 0, port),
                        step,
                        channel.rows(),
                        channel.columns(),
                        1,
                        false);
            }
        }
    }

    /** Streams are independent, so between two of them only the means count. */
    private static ComplexTable correlation(Alphabet alphabet) {
        ComplexTable spatial = alphabet.spatial();
        int width = alphabet.width();
        double meanPower = meanPoint(alphabet).power();
        List<Complex> means = IntStream.range(0, width)
                .mapToObj(port -> mean(spatial.rows(), vector -> spatial.get(vector, port)))
                .toList();
        return new ComplexTable(alphabet.antennas(), alphabet.antennas(), (row, column) -> {
            int a = column % width;
            int b = row % width;
            return row / width == column / width
                    ? mean(
                            spatial.rows(),
                            v -> spatial.get(v, a).times(spatial.get(v, b).conjugate()))
                    : means.get(a).times(means.get(b).conjugate()).times(meanPower);
        });
    }

    private static Complex meanPoint(Alphabet alphabet) {
        ComplexTable points = alphabet.constellation().points();
        return mean(points.columns(), point -> points.get(0, point));
    }

    private static Complex mean(int count, IntFunction<Complex> values) {
        return IntStream.range(0, count)
                .mapToObj(values)
                .reduce(Complex.ZERO, Complex::plus)
                .times(1.0 / count);
    }
}
