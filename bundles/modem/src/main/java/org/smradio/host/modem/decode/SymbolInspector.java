package org.smradio.host.modem.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.LabelBatch;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameInspector;
import org.smradio.host.modem.Symbols;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.modem.sync.ReceivedFrame;

/** Runs a frame as far as the receiver's hard decisions, and its known payload as far as the sent labels. */
public final class SymbolInspector implements FrameInspector {
    private final PayloadDecoder decoder;
    private final PayloadEncoder writer;
    private final int schemeId;
    private final PointEstimator estimator;

    public SymbolInspector(PayloadDecoder decoder, PayloadEncoder writer, int schemeId) {
        this.decoder = decoder;
        this.writer = writer;
        this.schemeId = schemeId;
        estimator = new PointEstimator(decoder.chain().link());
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
        for (int batch = 0; decoder.lanes(batch) > 0 && decided.size() < MOST_SYMBOLS; batch++) {
            LabelBatch labels = decoder.chain().decide(decoder, batch);
            int count =
                    Math.min(MOST_SYMBOLS - decided.size(), decoder.lanes(batch) * labels.uses() * labels.streams());
            append(labels, count, decided);
            if (payload.isPresent()) {
                append(writer.label(batch), count, sent);
            }
            points.addAll(estimator.estimate(decoder.chain().link().observation(), labels, count));
        }
        return Optional.of(new Symbols(
                decoder.chain().link().alphabet(), decided, payload.map(known -> sent), estimator.method(), points));
    }

    /** In the order of sending: {@code [lane][use][stream]}. */
    private static void append(LabelBatch from, int count, List<Integer> to) {
        int perLane = from.uses() * from.streams();
        for (int symbol = 0; symbol < count; symbol++) {
            to.add(from.labels()[from.offset(0, symbol % perLane) + symbol / perLane]);
        }
    }
}
