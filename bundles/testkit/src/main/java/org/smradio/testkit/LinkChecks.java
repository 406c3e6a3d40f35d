package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.Plugin;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.LinearView;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Task;

/** Checks a stage of a link: first by itself, where a fault is easiest to name, and then in the engine. */
final class LinkChecks {
    private static final float CLEAN = 1e-6f;
    private static final double MAX_ERRORS = 1e-3;
    private static final double MAX_RESIDUAL = 1e-3;
    private static final int BLOCKS = 2 * LANES + 5;
    private static final int FIRST_TASK = 5;

    private LinkChecks() {}

    static List<String> run(PluginUnderTest subject, List<String> settings) {
        List<String> checked = new ArrayList<>();
        for (LinkSearch.Found found : new LinkSearch(subject, settings).find()) {
            try {
                DeclarationChecks.checkCompleted(subject.stageIn(found.link()).orElseThrow());
                checkAlone(subject, found.link());
                checkRoundTrip(subject, found.link());
                checkTasks(found.link());
            } catch (RuntimeException | LinkageError thrown) {
                throw Violation.of(thrown).on(found.text());
            }
            checked.add(found.text());
        }
        return checked;
    }

    private static void checkAlone(PluginUnderTest subject, Measurement.Errors link) {
        Plugin<?, ?> plugin = subject.plugin();
        if (plugin instanceof ModulationPlugin) {
            StageChecks.checkModulation(link.scheme());
        } else if (plugin instanceof PrecoderPlugin) {
            BatchChecks.run(plugin, () -> AdaptiveFixture.of(link.scheme().build()));
            checkGroups(new LinkSimulator(link, true));
        } else if (plugin instanceof WaveformPlugin) {
            BatchChecks.run(plugin, () -> StageChecks.waveform(link.scheme().build()));
        } else if (plugin instanceof ChannelPlugin) {
            BatchChecks.run(plugin, () -> StageChecks.channel(link));
        } else if (plugin instanceof CodePlugin) {
            BatchChecks.run(
                    plugin,
                    () -> StageChecks.code(link.link().buildCode(link.scheme().build())));
        } else if (plugin instanceof ReceiverPlugin) {
            BatchChecks.run(plugin, () -> new ReceiverFixture(link));
        } else if (!new LinkSimulator(link, true).rx().estimator().knowsTheChannel()) {
            BatchChecks.run(plugin, () -> new EstimatorFixture(new LinkSimulator(link, true).rx()));
        }
    }

    /** A wrong gain, such as a missing √G, leaves decisions on PSK right, but not the LLRs or the information rates. */
    private static void checkGroups(LinkSimulator simulator) {
        Link link = simulator.rx().link();
        if (link.alphabet().group() > 1 && link.observation() instanceof LinearView && BruteForce.serves(link)) {
            double residual = new BruteForce(
                            link, simulator.observe(0, CLEAN), simulator.tx().labels())
                    .residualPower();
            Violation.unless(
                    residual < MAX_RESIDUAL,
                    "shows receivers a channel that does not explain what they receive: y − H·x has the power "
                            + Violation.number(residual) + " at an SNR of 60 dB",
                    "Give observe() the same order of uses and the same gain as map(), or return a GroupPrecoder.");
        }
    }

    /** Also in the time domain, which a simulation skips where it can but a live link never does. */
    private static void checkRoundTrip(PluginUnderTest subject, Measurement.Errors link) {
        for (boolean shortcut : List.of(true, false)) {
            ErrorTally tally = count(new LinkSimulator(link, shortcut), 0, BLOCKS, CLEAN);
            Violation.unless(
                    tally.bitErrors() <= MAX_ERRORS * tally.bits(),
                    "fails a clean round trip: %s of %s bits are wrong at an SNR of 60 dB%s"
                            .formatted(tally.bitErrors(), tally.bits(), shortcut ? "" : ", when every sample is made"),
                    hint(subject.plugin()) + " If an error floor on this link is expected, return"
                            + " Support.doubtful(reason, fix) from supports().");
        }
    }

    private static String hint(Plugin<?, ?> plugin) {
        if (plugin instanceof ReceiverPlugin) {
            return "Look for a missing conjugate, a biased estimate, a label's bit order, or a view in views() that"
                    + " it does not handle.";
        }
        if (plugin instanceof WaveformPlugin) {
            return "demodulate() must undo modulate(), and the probes must say where each cell lies.";
        }
        if (plugin instanceof ChannelPlugin) {
            return "Give each pair of antennas a gain of its own, so that they can be told apart. If its matrices are meant to lack full rank, say so in maxRank().";
        }
        return "What it sends or estimates must let a receiver tell every label from every other.";
    }

    /** A run is cut into tasks of any length, and its counts must not depend on where. */
    private static void checkTasks(Measurement.Errors link) {
        LinkSimulator simulator = new LinkSimulator(link, true);
        ErrorTally whole = count(simulator, 0, BLOCKS, 1);
        long inParts = count(simulator, FIRST_TASK, BLOCKS - FIRST_TASK, 1).bitErrors()
                + count(simulator, 0, FIRST_TASK, 1).bitErrors();
        Violation.unless(
                whole.bitErrors() == inParts,
                "makes a run depend on its batches: %s blocks give %s bit errors at once, and %s in two parts"
                        .formatted(BLOCKS, whole.bitErrors(), inParts),
                "Keep nothing from one batch to the next, and treat all lanes alike.");
    }

    private static ErrorTally count(LinkSimulator simulator, long first, long blocks, float noiseVariance) {
        return (ErrorTally) simulator
                .run(new Task(first, blocks, Long.MAX_VALUE, noiseVariance), () -> false)
                .tally();
    }
}
