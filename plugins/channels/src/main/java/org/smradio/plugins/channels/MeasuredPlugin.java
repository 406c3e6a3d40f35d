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

    private final SnapshotCache cache = new SnapshotCache();

    @Override
    public Description describe() {
        return Description.of(
                "measured", "Replays measured frequency responses, one snapshot for each block.", FILE, SPACING_HZ);
    }

    /** Reads only the file's header. Faults in its values show in {@link #create}. */
    @Override
    public Support supports(ChannelContext context, Settings settings) {
        if (context.probes().get(0) instanceof Probe.Tap) {
            return Support.no("needs a waveform with subcarriers", "Use the waveform ofdm, sc-fdma or flat.");
        }
        DataFile file = settings.get(FILE);
        Snapshots.Shape shape;
        try {
            shape = Snapshots.Shape.of(file);
        } catch (BadInputException e) {
            return Support.no("cannot use " + e.problem().replaceFirst("\\.$", ""), e.fix())
                    .about(FILE.name());
        }
        return judgeAntennas(context.antennas(), shape, file.name())
                .and(judgeWidth(
                        new LinkBand(context.probes()), shape.subcarriers(), settings.get(SPACING_HZ), file.name()));
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        return new MeasuredChannel(cache.get(settings.get(FILE)), settings.get(SPACING_HZ), context.probes());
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
        if (subcarriers == 1) {
            return Support.no(
                            "has only one subcarrier in " + name + need,
                            "Use the waveform flat, or a file with several subcarriers on its last axis.")
                    .about(FILE.name());
        }
        return Support.no(
                        "covers " + Quantities.hertz(widthHz) + " with the " + subcarriers + " subcarriers of " + name
                                + ", " + Quantities.hertz(spacingHz) + " apart" + need,
                        "Use at most " + Quantities.count(fitting, "subcarrier")
                                + " in the waveform, or check the channel's spacing_hz.")
                .about(SPACING_HZ.name());
    }
}
