package org.smradio.host.lab.channels;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Antennas;
import org.smradio.files.npy.NpyHeader;
import org.smradio.host.output.OutputFolder;

/**
 * A written channels.npy: smoothed responses, {@code [snapshot][rx][tx][subcarrier]}.
 *
 * @param stride frames from one snapshot to the next
 * @param snrDb at which a simulation on this file has the link's own signal and noise
 */
public record ChannelFile(
        @JsonIgnore Path path,
        int snapshots,
        @JsonProperty("frames_per_snapshot") long stride,
        double spacingHz,
        double snrDb) {
    public static final String NAME = "channels.npy";

    /** Values for each bin where taps will be fitted to them, so that linear interpolation loses nothing. */
    private static final int DENSITY = 4;

    /** Writes a file, and says where. */
    @FunctionalInterface
    public interface Store {
        Path write(byte[] content) throws IOException;
    }

    /** Empty without snapshots. */
    public static Optional<ChannelFile> write(Channels channels, OutputFolder folder) throws IOException {
        return write(channels, content -> folder.write(NAME, content));
    }

    /** The same, under a name of the caller's. */
    public static Optional<ChannelFile> write(Channels channels, Store store) throws IOException {
        if (channels.snapshots().isEmpty()) {
            return Optional.empty();
        }
        Band band = channels.band();
        int density = band.wantsTaps() ? DENSITY : 1;
        int width = band.wantsTaps() ? density * band.bins() + 1 : band.tones();
        int count = channels.snapshots().size();
        Antennas antennas = band.antennas();
        ByteBuffer header = NpyHeader.of("<c8", count, List.of(antennas.rx(), antennas.tx(), width));
        ByteBuffer bytes = ByteBuffer.allocate(NpyHeader.BYTES + 2 * Float.BYTES * count * band.pairs() * width);
        bytes.order(ByteOrder.LITTLE_ENDIAN).put(header);
        double snr = fill(channels, new DelayFit(band, density), width, bytes);
        Path path = store.write(bytes.array());
        return Optional.of(new ChannelFile(
                path,
                count,
                channels.stride(),
                band.spacingHz() / density,
                channels.powers().snrDb() + Powers.decibels(snr)));
    }

    /**
     * Returns the file's mean SNR over the link's. A simulation has equal noise on all antennas, so the gains are
     * whitened.
     */
    private static double fill(Channels channels, DelayFit fit, int width, ByteBuffer bytes) {
        Band band = channels.band();
        double[] noise = channels.powers().noiseAt(0);
        double typical = Arrays.stream(noise).average().orElseThrow();
        // A simulated estimator seeks the paths within the guard, so on subcarriers the first tap has no delay.
        int middleTap = band.wantsTaps() ? 0 : band.taps() / 2;
        double turn = -2 * Math.PI * middleTap / band.bins();
        double energy = 0;
        for (Snapshot snapshot : channels.snapshots()) {
            for (int pair = 0; pair < band.pairs(); pair++) {
                int rx = pair / band.antennas().tx();
                double[] response =
                        fit.smooth(snapshot, rx, pair % band.antennas().tx());
                double gain = Math.sqrt(typical / noise[rx]);
                for (int i = 0; i < width; i++) {
                    int place = i - width / 2;
                    Complex value = DelayFit.at(response, place)
                            .times(new Complex(gain * Math.cos(turn * place), gain * Math.sin(turn * place)));
                    bytes.putFloat((float) value.re()).putFloat((float) value.im());
                    energy += value.power();
                }
            }
        }
        return energy / channels.snapshots().size() / band.pairs() / width * band.noiseAtZeroDb() / typical;
    }

    @JsonProperty
    String file() {
        return path.getFileName().toString();
    }

    /** The line for an experiment file in any folder. */
    public String setting() {
        return "channel: " + stage(path, spacingHz);
    }

    /** The value of {@code channel} for such a file. */
    public static String stage(Path path, double spacingHz) {
        return "{type: measured, file: '%s', spacing_hz: %s}"
                .formatted(
                        path.toAbsolutePath().normalize().toString().replace("'", "''"),
                        new Value.Real(spacingHz).text());
    }

    /** For the user. */
    public List<String> lines() {
        return List.of(
                "Wrote %s: %d snapshot(s), one for %s. To simulate on them:"
                        .formatted(path, snapshots, stride == 1 ? "each frame" : "every " + stride + " frames"),
                "  " + setting(),
                String.format(Locale.ROOT, "  snr_db: %.1f  # as measured", snrDb));
    }
}
