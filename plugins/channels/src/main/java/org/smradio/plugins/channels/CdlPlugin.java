package org.smradio.plugins.channels;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;

/**
 * A clustered delay line of 3GPP TR 38.901 §7.7.1, with one polarisation and isotropic elements. The base station faces
 * along the x axis, and the user's equipment faces against it and moves.
 */
public abstract class CdlPlugin implements ChannelPlugin {
    /** Which end sends. */
    enum Direction {
        DOWNLINK,
        UPLINK
    }

    static final Param<Double> SPEED_KMH = Param.number("speed_kmh", 0)
            .range(0, 1e5)
            .help(
                    "The speed of the user's equipment in km/h, in place of coherence. Each ray has its own Doppler shift.");
    static final Param<Double> HEADING_DEG = Param.number("heading_deg", 0)
            .range(-360, 360)
            .help("The azimuth in which the user's equipment moves, in degrees; 0 is away from the base station.");
    static final Param<Direction> DIRECTION = Param.choice("direction", Direction.class)
            .byDefault(Direction.DOWNLINK)
            .help("In the downlink the base station sends, and the table's angles of departure are the transmitter's.");

    /** Degrees of azimuth and of zenith: the direction of a cluster, or its r.m.s. spread. */
    record Angles(double azimuth, double zenith) {}

    /** One row of a table. Its delay is in units of the delay spread, and its power is linear. */
    record Cluster(boolean specular, double delay, double power, Angles atStation, Angles atUser) {}

    private final Description description;
    private final Angles stationSpread;
    private final Angles userSpread;

    /** The last four are the spreads within each cluster. */
    CdlPlugin(String name, String summary, double asd, double asa, double zsd, double zsa) {
        List<Param<?>> params = new ArrayList<>(
                List.of(TdlPlugin.DELAY_SPREAD_NS, SPEED_KMH, HEADING_DEG, DIRECTION, FadingPlugin.COHERENCE));
        params.addAll(AntennaArray.PARAMS);
        description = new Description(name, summary, params);
        stationSpread = new Angles(asd, zsd);
        userSpread = new Angles(asa, zsa);
    }

    /** In order of delay, with the line of sight first. */
    private List<Cluster> table() {
        try (InputStream in = CdlPlugin.class.getResourceAsStream("cdl.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(description.name()))
                    .map(CdlPlugin::cluster)
                    .sorted(Comparator.comparingDouble(Cluster::delay))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Cluster cluster(String line) {
        double[] row = Arrays.stream(line.split(" +", -1))
                .skip(2)
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Cluster(
                line.contains("specular"),
                row[0],
                StrictMath.pow(10, row[1] / 10),
                new Angles(row[2], row[4]),
                new Angles(row[3], row[5]));
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Settings complete(ChannelContext context, Settings settings) {
        return settings.get(SPEED_KMH) > 0 ? settings : settings.withDefault(FadingPlugin.COHERENCE, Coherence.FRAME);
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        int paths = settings.get(TdlPlugin.DELAY_SPREAD_NS) > 0 ? table().size() : 1;
        return FadingPlugin.checkCoherence(context, settings, SPEED_KMH)
                .and(AntennaArray.check(context.antennas(), settings))
                .and(FadingPlugin.checkDelays(context, paths));
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        List<Cluster> table = table();
        boolean downlink = settings.get(DIRECTION) == Direction.DOWNLINK;
        AntennaArray tx = AntennaArray.TX.array(context.antennas().tx(), downlink ? 1 : -1, settings);
        AntennaArray rx = AntennaArray.RX.array(context.antennas().rx(), downlink ? -1 : 1, settings);
        CdlEnd station = new CdlEnd(
                downlink ? tx : rx, table.stream().map(Cluster::atStation).toList(), stationSpread);
        CdlEnd user = new CdlEnd(
                downlink ? rx : tx, table.stream().map(Cluster::atUser).toList(), userSpread);
        double spreadSeconds = settings.get(TdlPlugin.DELAY_SPREAD_NS) / 1e9;
        Coherence coherence = settings.find(FadingPlugin.COHERENCE).orElse(Coherence.FRAME);
        CdlChannel still = new CdlChannel(table, spreadSeconds, station, user, downlink, coherence);
        double dopplerHz = settings.get(SPEED_KMH) / 3.6 / AntennaArray.wavelengthMetres(settings);
        return dopplerHz > 0 ? still.new Moving(dopplerHz, settings.get(HEADING_DEG)) : still;
    }

    /** CDL-A of 3GPP TR 38.901, table 7.7.1-1. */
    @Component(service = ChannelPlugin.class)
    public static final class CdlA extends CdlPlugin {
        public CdlA() {
            super("cdl-a", "3GPP CDL-A between antenna arrays: 23 clusters without a line of sight.", 5, 11, 3, 3);
        }
    }

    /** CDL-B of 3GPP TR 38.901, table 7.7.1-2. */
    @Component(service = ChannelPlugin.class)
    public static final class CdlB extends CdlPlugin {
        public CdlB() {
            super("cdl-b", "3GPP CDL-B between antenna arrays: 23 clusters without a line of sight.", 10, 22, 3, 7);
        }
    }

    /** CDL-C of 3GPP TR 38.901, table 7.7.1-3. */
    @Component(service = ChannelPlugin.class)
    public static final class CdlC extends CdlPlugin {
        public CdlC() {
            super("cdl-c", "3GPP CDL-C between antenna arrays: 24 clusters without a line of sight.", 2, 15, 3, 7);
        }
    }

    /** CDL-D of 3GPP TR 38.901, table 7.7.1-4. */
    @Component(service = ChannelPlugin.class)
    public static final class CdlD extends CdlPlugin {
        public CdlD() {
            super("cdl-d", "3GPP CDL-D between antenna arrays: a line of sight and 13 clusters.", 5, 8, 3, 3);
        }
    }

    /** CDL-E of 3GPP TR 38.901, table 7.7.1-5. */
    @Component(service = ChannelPlugin.class)
    public static final class CdlE extends CdlPlugin {
        public CdlE() {
            super("cdl-e", "3GPP CDL-E between antenna arrays: a line of sight and 14 clusters.", 5, 11, 3, 7);
        }
    }
}
