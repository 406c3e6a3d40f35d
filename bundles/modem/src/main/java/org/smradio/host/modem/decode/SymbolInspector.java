package org.smradio.host.modem.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PointView;
import org.smradio.dsp.BandedEqualizer;
import org.smradio.dsp.Equalizer;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameInspector;
import org.smradio.host.modem.Symbols;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.modem.sync.ReceivedFrame;

/**
 * Makes the data of a constellation diagram: the receiver's hard decisions, the sent labels if the payload is known,
 * and soft estimates of the symbols, which a receiver does not give.
 */
public final class SymbolInspector implements FrameInspector {
    private final PayloadDecoder decoder;
    private final PayloadEncoder writer;
    private final int schemeId;
    private final Link link;
    private final Alphabet alphabet;
    private final int perLane;
    private final Optional<Function<Observation, ComplexBatch>> equalizer;
    private final Symbols.Method method;

    public SymbolInspector(PayloadDecoder decoder, PayloadEncoder writer, int schemeId) {
        this.decoder = decoder;
        this.writer = writer;
        this.schemeId = schemeId;
        link = decoder.chain().link();
        alphabet = link.alphabet();
        perLane = link.uses() * alphabet.streams();
        equalizer = equalizerFor(link);
        if (equalizer.isPresent()) {
            method = Symbols.Method.MMSE;
        } else {
            method = link.observation() instanceof PointView ? Symbols.Method.CANCELLED : Symbols.Method.NONE;
        }
    }

    @Override
    public Optional<Symbols> inspect(Frame any, Optional<byte[]> payload) {
        ReceivedFrame frame = (ReceivedFrame) any;
        if (frame.schemeId() != schemeId || !decoder.open(frame)) {
            return Optional.empty();
        }
        payload.ifPresent(bytes -> writer.load(frame.sequence(), bytes, frame.length()));
        List<Integer> decided = new ArrayList<>();
        List<Integer> sent = new ArrayList<>();
        List<Complex> points = new ArrayList<>();
        for (int batch = 0; decoder.map().spans(batch) > 0 && decided.size() < MOST_SYMBOLS; batch++) {
            LabelBatch labels = decoder.chain().decide(decoder, batch);
            int count = Math.min(MOST_SYMBOLS - decided.size(), decoder.map().spans(batch) * perLane);
            append(labels, batch, count, decided);
            if (payload.isPresent()) {
                append(writer.label(batch), batch, count, sent);
            }
            points.addAll(estimate(link.observation(), labels, batch, count));
        }
        return Optional.of(new Symbols(alphabet, decided, payload.map(known -> sent), method, points));
    }

    /** In the order of sending: {@code [lane][use][stream]}. */
    private void append(LabelBatch from, int batch, int count, List<Integer> to) {
        for (int symbol = 0; symbol < count; symbol++) {
            to.add(from.labels()[from.offset(0, symbol % perLane) + lane(batch, symbol)]);
        }
    }

    /** The soft estimates of the first {@code count} symbols of {@code [lane][use][stream]}. */
    private List<Complex> estimate(Observation observation, LabelBatch decided, int batch, int count) {
        return switch (method) {
            case MMSE -> {
                ComplexBatch vectors = equalizer.orElseThrow().apply(observation);
                yield IntStream.range(0, count)
                        .mapToObj(symbol -> project(vectors, decided, symbol % perLane, lane(batch, symbol)))
                        .toList();
            }
            case CANCELLED -> {
                List<Complex> points = new ArrayList<>();
                while (points.size() < count) {
                    int firstUse = points.size() % perLane / alphabet.streams();
                    points.addAll(cancel((PointView) observation, decided, firstUse, lane(batch, points.size())));
                }
                yield points.subList(0, count);
            }
            case NONE -> List.of();
        };
    }

    private int lane(int batch, int symbol) {
        return decoder.map().lane(batch, symbol / perLane);
    }

    private static Optional<Function<Observation, ComplexBatch>> equalizerFor(Link link) {
        if (link.observation() instanceof BandedView) {
            BandedEqualizer banded = new BandedEqualizer(link, Equalizer.Criterion.MMSE);
            return Optional.of(observation -> banded.equalize((BandedView) observation));
        }
        if (link.observation() instanceof CellView) {
            Equalizer cells = new Equalizer(link, Equalizer.Criterion.MMSE);
            return Optional.of(cells::equalize);
        }
        return Optional.empty();
    }

    /** vᴴz / vᴴv, for the decided spatial vector v. */
    private Complex project(ComplexBatch vectors, LabelBatch decided, int slot, int lane) {
        int vector = decided.labels()[decided.offset(0, slot) + lane]
                >>> alphabet.constellation().bits();
        Complex sum = Complex.ZERO;
        for (int antenna = 0; antenna < alphabet.width(); antenna++) {
            int at = vectors.offset(0, slot * alphabet.width() + antenna) + lane;
            Complex z = new Complex(vectors.re()[at], vectors.im()[at]);
            sum = sum.plus(z.times(alphabet.spatial().get(vector, antenna).conjugate()));
        }
        return sum.times(1 / alphabet.spatial().energy(vector));
    }

    /** ŝ + gᴴ(y − G·ŝ) / gᴴg, for each column g. */
    private List<Complex> cancel(PointView view, LabelBatch decided, int firstUse, int lane) {
        ComplexTable channel = view.groupChannel(alphabet, decided, firstUse, lane);
        ComplexTable received = view.groupReceived(firstUse, lane);
        List<Complex> chosen = IntStream.range(0, channel.columns())
                .mapToObj(slot -> point(decided, firstUse + slot / alphabet.streams(), slot % alphabet.streams(), lane))
                .toList();
        ComplexTable residual = new ComplexTable(
                channel.rows(),
                1,
                (row, only) -> IntStream.range(0, chosen.size())
                        .mapToObj(slot -> channel.get(row, slot).times(chosen.get(slot)))
                        .reduce(received.get(row, 0), Complex::minus));
        List<Complex> points = new ArrayList<>();
        for (int slot = 0; slot < chosen.size(); slot++) {
            Complex matched = Complex.ZERO;
            double energy = 0;
            for (int row = 0; row < channel.rows(); row++) {
                matched = matched.plus(channel.get(row, slot).conjugate().times(residual.get(row, 0)));
                energy += channel.get(row, slot).power();
            }
            points.add(chosen.get(slot).plus(matched.times(1 / energy)));
        }
        return points;
    }

    private Complex point(LabelBatch decided, int use, int stream, int lane) {
        int label = decided.labels()[decided.offset(use, stream) + lane];
        return alphabet.constellation()
                .points()
                .get(
                        alphabet.constellation().turn(use),
                        label % alphabet.constellation().size());
    }
}
