package org.smradio.host.lab.curve;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.FrameStream;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** One replay with one level of noise, which is added before synchronisation. All its receivers get the same frames. */
final class Pass {
    private final Capture capture;
    private final Roll roll;
    private final List<Score> scores;
    private final Worker worker;
    private final List<FrameDecoder> decoders = new ArrayList<>();
    private final int schemeId;
    private final Frame frame;
    private final byte[] sent;
    private final byte[] decoded;

    /** The scores share their scheme, their seed and their SNR. */
    Pass(Capture capture, Roll roll, List<Score> scores, Worker worker) throws IOException, InterruptedException {
        this.worker = worker;
        this.capture = capture;
        this.roll = roll;
        this.scores = scores;
        Modem modem = capture.modem();
        for (Score score : scores) {
            decoders.add(guarded(
                    score, () -> modem.newDecoder(score.link(), score.link().receiver())));
        }
        schemeId = modem.schemeId(scores.get(0).link());
        frame = modem.newFrame();
        sent = new byte[decoders.get(0).capacity()];
        decoded = new byte[sent.length];
    }

    void run() throws IOException, InterruptedException {
        Powers own = roll.powers(schemeId).orElseThrow();
        double snrDb = scores.get(0).snrDb();
        double[] total = own.noiseAt(snrDb);
        double[] added = IntStream.range(0, total.length)
                .mapToDouble(rx -> snrDb < CurvePlan.ownSnrDb(own) ? Math.max(0, total[rx] - own.noise(rx)) : 0)
                .toArray();
        capture.replay(scores.get(0).link().seed(), added, this::count);
    }

    private void count(FrameStream stream) throws IOException, InterruptedException {
        long before = System.nanoTime();
        boolean more = stream.next(frame);
        try (DataInputStream in = roll.open()) {
            for (long left = roll.lines(); left > 0 && !scores.stream().allMatch(Score::isFinished); left--) {
                Roll.Line line = Roll.Line.read(in);
                while (more && (line.isAfter(frame) || frame.content() == Content.CONTROL)) {
                    more = stream.next(frame);
                }
                if (!capture.goOn().getAsBoolean()) {
                    return;
                }
                if (line.schemeId() == schemeId && line.lost() > 0) {
                    scores.forEach(score -> addLost(score, line.lost()));
                } else if (line.schemeId() == schemeId && line.length() <= sent.length) {
                    score(line, more && line.is(frame), (System.nanoTime() - before) / scores.size());
                    before = System.nanoTime();
                }
            }
        }
        scores.forEach(Score::finish);
    }

    /** A frame of the known sequence is always full. */
    private void addLost(Score score, long frames) {
        for (long left = frames;
                left > 0 && !score.isFinished() && capture.goOn().getAsBoolean();
                left--) {
            score.addLost(sent.length, 0);
        }
    }

    private void score(Roll.Line line, boolean found, long findingNanos) throws IOException, InterruptedException {
        KnownSequence.fill(line.sequence(), sent, line.length());
        for (int i = 0; i < scores.size(); i++) {
            Score score = scores.get(i);
            if (score.isFinished()) {
                continue;
            }
            if (found) {
                long start = System.nanoTime();
                FrameDecoder decoder = decoders.get(i);
                guarded(score, () -> decoder.decode(frame, decoded));
                score.add(
                        line.length(),
                        KnownSequence.bitErrors(sent, decoded, line.length()),
                        findingNanos + System.nanoTime() - start);
            } else {
                score.addLost(line.length(), findingNanos);
            }
        }
    }

    /** Runs plugins' code under the time limit, and names the one that fails. */
    private <T> T guarded(Score score, Supplier<T> job) throws IOException, InterruptedException {
        try {
            return worker.callDirectly(job);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new IOException(
                    "The run failed: " + PluginFault.explain(e, score.link().stages()) + ".", e);
        }
    }
}
