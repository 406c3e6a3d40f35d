package org.smradio.plugins.channels;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Probe;

/** Frequency responses from a NumPy file. */
@Component
public final class MeasuredPlugin implements ChannelPlugin {
    static final Param<DataFile> FILE =
            Param.file("file").help("A NumPy .npy array of gains, [snapshot][rx][tx][subcarrier].");
    static final Param<Double> SPACING_HZ = Param.number("spacing_hz")
            .range(1e-3, 1e12)
            .unit("Hz")
            .help("The distance between the file's subcarriers.");

    private static final long MAX_TAP_VALUES = 1 << 27;

    /** Of the fit to taps, whose grid takes 4 kB for each. */
    private static final int MAX_SUBCARRIERS_AND_TAPS = 1 << 15;

    private record Fit(String sha256, double width, int taps) {}

    private final SoftCache<String, Snapshots> snapshotsByHash = new SoftCache<>();
    private final SoftCache<Fit, MeasuredTaps> fits = new SoftCache<>();

    @Override
    public Description describe() {
        return Description.of(
                "measured", "Replays measured frequency responses, one snapshot for each block.", FILE, SPACING_HZ);
    }

    /** Reads only the file's header, unless taps must be fitted. Faults in its values show in {@link #create}. */
    @Override
    public Support supports(ChannelContext context, Settings settings) {
        DataFile file = settings.get(FILE);
        Snapshots.Shape shape;
        try {
            shape = Snapshots.Shape.of(file);
        } catch (BadInputException e) {
            return Support.no("cannot use " + e.problem().replaceFirst("\\.$", ""), e.fix())
                    .about(FILE.name());
        }
        Support antennas = judgeAntennas(context.antennas(), shape, file.name());
        if (antennas.verdict() == Support.Verdict.IMPOSSIBLE) {
            return antennas;
        }
        if (taps(context) == 0) {
            return antennas.and(judgeWidth(
                    new LinkBand(context.probes()), shape.subcarriers(), settings.get(SPACING_HZ), file.name()));
        }
        return both(judgeTaps(context, settings, shape), antennas);
    }

    /** A plugin has one judgement, and neither doubt should hide the other. */
    private static Support both(Support first, Support second) {
        return first.verdict() == Support.Verdict.DOUBTFUL && second.verdict() == Support.Verdict.DOUBTFUL
                ? Support.doubtful(first.reason() + "; it also " + second.reason(), first.fix() + " " + second.fix())
                : first.and(second);
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        return taps(context) == 0
                ? new MeasuredChannel(snapshots(settings), settings.get(SPACING_HZ), context.probes())
                : fit(context, settings).channel(context.numerology().sampleRate());
    }

    /** Up to the last that the waveform asks for; 0 if it asks for tones. */
    private static int taps(ChannelContext context) {
        return context.probes().stream()
                .mapToInt(probe -> probe instanceof Probe.Tap tap ? tap.delay() + 1 : 0)
                .max()
                .orElse(0);
    }

    private Snapshots snapshots(Settings settings) {
        DataFile file = settings.get(FILE);
        return snapshotsByHash.get(file.sha256(), () -> new Snapshots(file));
    }

    private MeasuredTaps fit(ChannelContext context, Settings settings) {
        double width = context.numerology().sampleRate() / settings.get(SPACING_HZ);
        Fit fit = new Fit(settings.get(FILE).sha256(), width, taps(context));
        return fits.get(fit, () -> new MeasuredTaps(snapshots(settings), width, fit.taps()));
    }

    private Support judgeTaps(ChannelContext context, Settings settings, Snapshots.Shape shape) {
        String name = settings.get(FILE).name();
        double rate = context.numerology().sampleRate();
        double spacingHz = settings.get(SPACING_HZ);
        double widthHz = (shape.subcarriers() - 1) * spacingHz;
        if (rate > widthHz * LinkBand.SLACK) {
            String need = ", but the link's band is its sample rate of " + Quantities.hertz(rate);
            String fix = "Set waveform.sample_rate to " + Quantities.hertz(widthHz) + " or less";
            return tooNarrow(shape.subcarriers(), spacingHz, name, need, fix);
        }
        int taps = taps(context);
        long responses = (long) shape.snapshots() * shape.rx() * shape.tx();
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
        MeasuredTaps fit = fit(context, settings);
        if (fit.keptShare() >= MeasuredTaps.ENOUGH) {
            return Support.yes();
        }
        return Support.doubtful(
                "keeps only " + Quantities.number(Math.floor(1000 * fit.keptShare()) / 10) + " % of the power of "
                        + name + " in the " + Quantities.count(taps, "tap")
                        + " that the guard covers, and leaves out the rest",
                "Set the waveform's guard or cp to " + (fit.tapsForEnough() - 1)
                        + " to keep 99 %, or lower its sample_rate.");
    }

    private static Support judgeAntennas(Antennas link, Snapshots.Shape shape, String name) {
        String wanted = "rx " + link.rx() + " and tx " + link.tx();
        String measured = "rx " + shape.rx() + " and tx " + shape.tx();
        if (link.rx() > shape.rx() || link.tx() > shape.tx()) {
            return Support.no(
                            "has " + measured + " in " + name + ", but the link has " + wanted,
                            "Use at most " + measured
                                    + ", or check that the file's axes are [snapshot][rx][tx][subcarrier].")
                    .about(link.rx() > shape.rx() ? "rx" : "tx");
        }
        if (link.rx() < shape.rx() || link.tx() < shape.tx()) {
            return Support.doubtful(
                            "has " + measured + " in " + name + ", so a link with " + wanted
                                    + " takes only the first antennas, whose mean power need not be 1",
                            "Use " + measured + ", or save the antennas that you want as a file of their own: h[:, :"
                                    + link.rx() + ", :" + link.tx() + "].")
                    .about(link.rx() < shape.rx() ? "rx" : "tx");
        }
        return Support.yes();
    }

    private static Support judgeWidth(LinkBand link, int subcarriers, double spacingHz, String name) {
        double widthHz = (subcarriers - 1) * spacingHz;
        int fitting = link.subcarriersWithin(widthHz);
        if (fitting == link.subcarriers()) {
            return Support.yes();
        }
        String need =
                ", but the link's " + link.subcarriers() + " subcarriers span " + Quantities.hertz(link.widthHz());
        String fix = "Use at most " + Quantities.count(fitting, "subcarrier") + " in the waveform";
        return tooNarrow(subcarriers, spacingHz, name, need, fix);
    }

    private static Support tooNarrow(int subcarriers, double spacingHz, String name, String need, String fix) {
        if (subcarriers == 1) {
            return Support.no(
                            "has only one subcarrier in " + name + need,
                            "Use the waveform flat, or a file with several subcarriers on its last axis.")
                    .about(FILE.name());
        }
        return Support.no(
                        "covers " + Quantities.hertz((subcarriers - 1) * spacingHz) + " with the " + subcarriers
                                + " subcarriers of " + name + ", " + Quantities.hertz(spacingHz) + " apart" + need,
                        fix + ", or check the channel's spacing_hz.")
                .about(SPACING_HZ.name());
    }
}
