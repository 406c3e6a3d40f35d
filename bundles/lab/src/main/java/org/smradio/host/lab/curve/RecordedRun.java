package org.smradio.host.lab.curve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.MeasuredExperiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.Replay;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.Inputs;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.store.PointKey;
import org.smradio.host.simulation.store.ResultFolder;
import org.smradio.host.simulation.store.StoredPoint;

/** One run of {@code run --from}. */
public final class RecordedRun {

    private final Options options;
    private Experiment experiment;
    private final RadioSpec spec;
    private final LinkConfig first;
    private final Radios.Chosen recording;
    private final Modem modem;
    private final Consumer<String> console;
    private final Set<String> notes = new LinkedHashSet<>();
    private volatile boolean cancelled;
    private Optional<String> problem = Optional.empty();

    /** What the user asked. */
    public record Options(
            Path file, List<String> overrides, String recording, int threads, double hangSeconds, Path out) {}

    /** Points that can share a replay. */
    private record Level(double snrDb, int schemeId, long seed) {}

    /** The options that the report's command to repeat the run needs. */
    public void repeatWith(List<String> words) {
        experiment = experiment.runWith(words);
    }

    /** Checks the file. Any thread may call {@code console}. */
    public RecordedRun(Options options, Catalog catalog, Consumer<String> console) {
        this.options = options;
        this.console = console;
        spec = parseRecording("--from", options.recording(), catalog);
        if (spec.isPiped()) {
            throw spec.refusal("can be read only once, but must be replayed for each SNR", "Save it to a file first.");
        }
        experiment = MeasuredExperiment.onRecording(options.file(), options.overrides(), catalog, spec.text());
        experiment.warnings().forEach(this::note);
        first = linkOf(experiment.curves().get(0));
        Radios radios = new Radios(LinkReader.open(options.file(), options.overrides()), catalog, first, this::note);
        recording = radios.choose(spec, 0, first.antennas().rx());
        modem = Modem.of(first);
    }

    /** Makes {@link #run} return within a moment, with the points that are finished. For any thread. */
    public void cancel() {
        cancelled = true;
    }

    /**
     * Measures, and writes the results. Results in the folder that these would replace are first moved to a subfolder.
     *
     * @param engine the simulation's bundle, as for a {@link Run}
     * @return empty if it was cancelled before a point was finished; no result is then touched
     */
    public Optional<RunResult> run(Origin engine) throws IOException, InterruptedException {
        // Each SNR opens the recording again by its name, so it is held open to keep other commands from replacing it.
        try (Replay held = new Replay(recording, modem, (piece, start) -> !cancelled);
                Inputs inputs = new Inputs();
                FrameIndex index = new FrameIndex()) {
            inputs.add(options.file());
            index.build(held, modem, first.antennas().rx(), idsAfterAChange());
            problem = held.problem();
            if (cancelled) {
                return Optional.empty();
            }
            List<CurvePlan> curves = plan(index);
            try (ResultFolder folder = ResultFiles.open(RunResult.notBegun(experiment), options.out(), console)) {
                measure(curves, index);
                List<StoredPoint> points = wanted(curves)
                        .filter(ErrorCounter::isFinished)
                        .map(counter -> stored(counter, engine))
                        .toList();
                if (points.isEmpty()) {
                    return Optional.empty();
                }
                RunResult result = conclude(curves);
                folder.save(points);
                ResultFiles.writeTables(result, options.out());
                ResultFiles.writeFigures(result, options.out());
                return Optional.of(result);
            }
        }
    }

    /** After {@link #run}: present if the recording has ended before its stated length, which fails the command. */
    public Optional<String> problem() {
        return problem;
    }

    private List<CurvePlan> plan(FrameIndex index) throws IOException {
        if (index.frames == 0 && problem.isPresent()) {
            throw new IOException(problem.get());
        }
        if (index.frames == 0) {
            throw index.holdsFile
                    ? spec.refusal(
                            "carries a file or datagrams, whose bits are not known here",
                            "Record a link without --send, which sends the known sequence.")
                    : noFrames(spec, false);
        }
        List<CurvePlan> curves = new ArrayList<>();
        Map<Integer, Long> losses = new HashMap<>();
        for (Curve curve : experiment.curves()) {
            LinkConfig link = linkOf(curve);
            Powers own = index.schemes.get(modem.schemeId(link));
            if (own != null && hasSameFrames(link)) {
                curves.add(CurvePlan.of(curve, own, this::note));
                losses.computeIfAbsent(modem.schemeId(link), index.lost::get);
            } else {
                note("The curve %s is left out, since the recording was not sent with its settings."
                        .formatted(Words.quote(curve.name())));
            }
        }
        if (curves.isEmpty()) {
            throw noFrames(spec, true);
        }
        console.accept("The recording holds %d frame(s) of the known sequence.".formatted(index.frames));
        long lost = losses.values().stream().mapToLong(Long::longValue).sum();
        if (lost > 0) {
            note("%d of %d frames are missing from the recording itself, and are counted as lost at every SNR."
                    .formatted(lost, lost + index.frames));
        }
        return curves;
    }

    private Map<Integer, Integer> idsAfterAChange() {
        return experiment.curves().stream()
                .map(RecordedRun::linkOf)
                .filter(this::hasSameFrames)
                .collect(Collectors.toMap(
                        link -> modem.schemeId(link.announcingFormat()), modem::schemeId, (one, same) -> one));
    }

    private boolean hasSameFrames(LinkConfig link) {
        Scheme own = link.scheme();
        Scheme other = first.scheme();
        return own.antennas().equals(other.antennas())
                && own.waveform().equals(other.waveform())
                && link.frame().equals(first.frame())
                && link.sampleRate() == first.sampleRate();
    }

    private void measure(List<CurvePlan> curves, FrameIndex index) throws IOException, InterruptedException {
        Map<Level, List<ErrorCounter>> levels = curves.stream()
                .flatMap(curve -> curve.counters().stream())
                .sorted(Comparator.comparingDouble(ErrorCounter::snrDb))
                .collect(Collectors.groupingBy(
                        counter -> new Level(
                                counter.snrDb(),
                                modem.schemeId(counter.link()),
                                counter.link().seed()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        ExecutorService threads = Executors.newFixedThreadPool(options.threads());
        try {
            List<Future<Boolean>> replays = levels.values().stream()
                    .map(counters -> threads.submit(() -> replay(counters, curves, index)))
                    .toList();
            for (int i = 0; i < replays.size(); i++) {
                if (replays.get(i).get() && !cancelled) {
                    console.accept("Measured %d of %d noise levels.".formatted(i + 1, replays.size()));
                }
            }
        } catch (ExecutionException e) {
            cancel();
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IOException(
                    e.getCause() instanceof IOException cause ? cause.getMessage() : "The run failed: " + e.getCause(),
                    e);
        } finally {
            threads.shutdown();
        }
    }

    /** Returns whether any of these points was still needed. */
    private boolean replay(List<ErrorCounter> counters, List<CurvePlan> curves, FrameIndex index)
            throws IOException, InterruptedException {
        List<ErrorCounter> wanted = wanted(curves).filter(counters::contains).toList();
        if (wanted.isEmpty() || cancelled) {
            return false;
        }
        try (Worker worker = new Worker("decoder", options.hangSeconds())) {
            new NoisyReplay(modem, index, wanted, worker, () -> !cancelled).run(recording);
        }
        return true;
    }

    private RunResult conclude(List<CurvePlan> curves) {
        curves.forEach(curve -> curve.losses().ifPresent(this::note));
        problem.ifPresent(notes::add);
        List<CurveResult> results = curves.stream().map(CurvePlan::result).toList();
        Experiment measured =
                experiment.with(results.stream().map(CurveResult::curve).toList(), List.copyOf(notes));
        boolean complete = wanted(curves).allMatch(ErrorCounter::isFinished);
        return new RunResult(measured, results, complete, options.threads(), Simd.description());
    }

    /**
     * The key holds the counts in place of a hash of the recording, so an earlier point is kept only if it is equal.
     */
    private StoredPoint stored(ErrorCounter counter, Origin engine) {
        String key = Fingerprint.of(PointKey.of(counter.point, engine) + spec.text() + counter.work.tally());
        return new StoredPoint(key, counter.point.stop().blockErrors(), true, counter.work);
    }

    private synchronized void note(String note) {
        if (notes.add(note)) {
            console.accept("Warning: " + note);
        }
    }

    static RadioSpec parseRecording(String option, String address, Catalog catalog) {
        RadioSpec spec = RadioSpec.parse(option, address);
        if (Radios.typeOf(spec, catalog) != Radios.Type.RECORDING) {
            throw spec.refusal(
                    "is not a recording", "Record the link with --record, and give sigmf:PATH or raw:TYPE:PATH.");
        }
        return spec;
    }

    static BadInputException noFrames(RadioSpec spec, boolean hasOtherScheme) {
        return hasOtherScheme
                ? spec.refusal(
                        "was sent with another modulation, precoder or code than this file's",
                        "Use the transmitter's file.")
                : spec.refusal(
                        "holds no frame of this link",
                        "Check that tx, waveform and frame match the transmitter's settings. smradio sound shows what a recording holds.");
    }

    static LinkConfig linkOf(Curve curve) {
        return ((Measurement.Recorded) curve.points().get(0).measurement()).link();
    }

    private static Stream<ErrorCounter> wanted(List<CurvePlan> curves) {
        return curves.stream().flatMap(curve -> curve.wanted().stream());
    }
}
