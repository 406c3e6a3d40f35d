package org.smradio.plugins.channels;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Probe;
import org.smradio.plugins.channels.Snapshots.Selection;

/** Frequency responses from a NumPy or MATLAB file. */
@Component
public final class MeasuredPlugin implements ChannelPlugin {
    /** How long a snapshot lasts. */
    enum Duration {
        BLOCK,
        FRAME
    }

    static final Param<DataFile> FILE = Param.file("file")
            .help("An array of complex gains: NumPy's .npy or .npz, or MATLAB's .mat up to version 7.");
    static final Param<String> VARIABLE = Param.text("variable")
            .unlessGiven("the file's only array")
            .help("The name of the array in a .npz or .mat file, or NAME.FIELD for a field of a MATLAB struct.");
    static final Param<Double> SPACING_HZ = Param.number("spacing_hz")
            .unlessGiven("none, which suits only a file with one subcarrier")
            .range(1e-3, 1e12)
            .unit("Hz")
            .help("The distance between the file's subcarriers.");
    static final Param<Duration> COHERENCE = Param.choice("coherence", Duration.class)
            .byDefault(Duration.FRAME)
            .help("How long a snapshot lasts. Under a code, frame is a whole codeword and block is one symbol.");

    private static final long MAX_TAP_VALUES = 1 << 27;

    /** The limit for the fit to taps, whose grid takes 4 kB for each subcarrier and tap. */
    private static final int MAX_SUBCARRIERS_AND_TAPS = 1 << 15;

    /** Lets a link of exactly the measured width fit, also if it was typed with the 9 digits of a message. */
    private static final double SLACK = 1 + 1e-8;

    private record Fit(Selection source, double width, int taps) {}

    private final SoftCache<Selection, Snapshots> snapshotsBySource = new SoftCache<>();
    private final SoftCache<Fit, MeasuredTaps> fits = new SoftCache<>();

    @Override
    public Description describe() {
        return Description.of(
                "measured",
                "Replays measured frequency responses, one snapshot after the other.",
                FILE,
                VARIABLE,
                SPACING_HZ,
                MeasuredLayout.AXES,
                MeasuredLayout.RX_ANTENNAS,
                MeasuredLayout.TX_ANTENNAS,
                COHERENCE);
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        try {
            return check(context, settings);
        } catch (BadInputException e) {
            return Support.no("cannot use " + e.problem().replaceFirst("\\.$", ""), e.fix())
                    .about(FILE.name());
        }
    }

    private Support check(ChannelContext context, Settings settings) {
        DataFile file = settings.get(FILE);
        MeasuredLayout layout = new MeasuredLayout(file, context.antennas(), settings);
        Support matches = layout.check();
        if (matches.verdict() == Support.Verdict.IMPOSSIBLE) {
            return matches;
        }
        Selection source = layout.selection();
        if (source.subcarriers() > 1 && settings.find(SPACING_HZ).isEmpty()) {
            return Support.no(
                    "needs spacing_hz, because " + file.name() + " has " + source.subcarriers() + " subcarriers",
                    "Set spacing_hz to the distance between two of them.");
        }
        Support band = taps(context) == 0
                ? checkWidth(frequencies(context), source.subcarriers(), spacingHz(settings), file.name())
                : checkTaps(context, settings, source);
        if (band.verdict() == Support.Verdict.IMPOSSIBLE) {
            return band;
        }
        int empty = source.snapshots() - snapshots(settings, source).count;
        if (empty == 0) {
            return band;
        }
        return both(
                band,
                Support.doubtful(
                                "leaves out " + empty + " of the " + source.snapshots() + " snapshots in " + file.name()
                                        + ", in which every gain is zero",
                                "The results hold for the other " + (source.snapshots() - empty)
                                        + "; report those left out as an outage.")
                        .about(FILE.name()));
    }

    /** Joins two warnings, since a plugin returns only one verdict and neither should hide the other. */
    private static Support both(Support first, Support second) {
        return first.verdict() == Support.Verdict.DOUBTFUL && second.verdict() == Support.Verdict.DOUBTFUL
                ? Support.doubtful(first.reason() + "; it also " + second.reason(), first.fix() + " " + second.fix())
                : first.and(second);
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        Selection source = new MeasuredLayout(settings.get(FILE), context.antennas(), settings).selection();
        Coherence coherence = settings.get(COHERENCE) == Duration.BLOCK ? Coherence.BLOCK : Coherence.FRAME;
        return taps(context) == 0
                ? MeasuredChannel.centred(
                        snapshots(settings, source), spacingHz(settings), frequencies(context), coherence)
                : fit(context, settings, source).channel(context.numerology().sampleRate(), coherence);
    }

    /** With one subcarrier, any spacing gives the same gains. */
    private static double spacingHz(Settings settings) {
        return settings.find(SPACING_HZ).orElse(1.0);
    }

    private static double[] frequencies(ChannelContext context) {
        return context.probes().stream()
                .mapToDouble(probe -> ((Probe.Tone) probe).hz())
                .toArray();
    }

    /** The number of taps that the waveform needs; 0 if it needs subcarriers. */
    private static int taps(ChannelContext context) {
        return context.probes().stream()
                .mapToInt(probe -> probe instanceof Probe.Tap tap ? tap.delay() + 1 : 0)
                .max()
                .orElse(0);
    }

    private Snapshots snapshots(Settings settings, Selection source) {
        return snapshotsBySource.get(source, () -> new Snapshots(settings.get(FILE), source));
    }

    private MeasuredTaps fit(ChannelContext context, Settings settings, Selection source) {
        double width = context.numerology().sampleRate() / spacingHz(settings);
        Fit fit = new Fit(source, width, taps(context));
        return fits.get(fit, () -> new MeasuredTaps(snapshots(settings, source), width, fit.taps()));
    }

    private Support checkTaps(ChannelContext context, Settings settings, Selection source) {
        String name = settings.get(FILE).name();
        double rate = context.numerology().sampleRate();
        double spacingHz = spacingHz(settings);
        double widthHz = (source.subcarriers() - 1) * spacingHz;
        if (rate > widthHz * SLACK) {
            String need = ", but the link's band is its sample rate of " + Quantities.hertz(rate);
            String fix = "Set waveform.sample_rate to " + Quantities.hertz(widthHz) + " or less";
            return tooNarrow(source.subcarriers(), spacingHz, name, need, fix);
        }
        int taps = taps(context);
        long responses = (long) source.snapshots() * source.pairs();
        if (responses * taps > MAX_TAP_VALUES || rate / spacingHz + taps > MAX_SUBCARRIERS_AND_TAPS) {
            return Support.no(
                            "would fit " + taps + " taps to " + Math.round(rate / spacingHz)
                                    + " subcarriers for each of the "
                                    + responses + " responses in " + name + ", and the limits are " + MAX_TAP_VALUES
                                    + " taps in all, and " + MAX_SUBCARRIERS_AND_TAPS
                                    + " taps and subcarriers for each",
                            "Shorten the waveform's guard or cp, or save fewer snapshots or subcarriers.")
                    .about(FILE.name());
        }
        MeasuredTaps fit = fit(context, settings, source);
        if (fit.keptShare >= MeasuredTaps.ENOUGH) {
            return Support.yes();
        }
        return Support.doubtful(
                "keeps only " + Quantities.number(Math.floor(1000 * fit.keptShare) / 10) + " % of the power of "
                        + name + " in the " + Quantities.count(taps, "tap")
                        + " that the guard covers, and leaves out the rest",
                "Set the waveform's guard or cp to " + (fit.tapsForEnough - 1)
                        + " to keep 99 %, or lower its sample_rate.");
    }

    private static Support checkWidth(double[] linkHz, int subcarriers, double spacingHz, String name) {
        double widthHz = (subcarriers - 1) * spacingHz;
        double[] ascending = Arrays.stream(linkHz).distinct().sorted().toArray();
        long fitting = Arrays.stream(ascending)
                .filter(hz -> hz - ascending[0] <= widthHz * SLACK)
                .count();
        if (fitting == ascending.length) {
            return Support.yes();
        }
        String need = ", but the link's " + ascending.length + " subcarriers span "
                + Quantities.hertz(ascending[ascending.length - 1] - ascending[0]);
        String fix = "Use at most " + Quantities.count(fitting, "subcarrier") + " in the waveform";
        return tooNarrow(subcarriers, spacingHz, name, need, fix);
    }

    private static Support tooNarrow(int subcarriers, double spacingHz, String name, String need, String fix) {
        if (subcarriers == 1) {
            return Support.no(
                            "has only one subcarrier in " + name + need,
                            "Use the waveform flat, or a file with several subcarriers.")
                    .about(FILE.name());
        }
        return Support.no(
                        "covers " + Quantities.hertz((subcarriers - 1) * spacingHz) + " with the " + subcarriers
                                + " subcarriers of " + name + ", " + Quantities.hertz(spacingHz) + " apart" + need,
                        fix + ", or check the channel's spacing_hz.")
                .about(SPACING_HZ.name());
    }
}
