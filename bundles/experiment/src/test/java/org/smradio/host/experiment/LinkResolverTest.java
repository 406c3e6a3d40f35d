package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.smradio.api.DataFile;
import org.smradio.api.Support;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;

class LinkResolverTest extends ReaderFixture {
    @Test
    void aRefusedReceiverIsAnsweredWithThoseThatWork() {
        assertThat(refusal(link("tx: 4", "rx: 2", "receiver: zf"))).isEqualTo("""
                uplink.yaml:8: receiver zf needs rx ≥ tx, but rx is 2 and tx is 4.
                Set rx to 4 or more, or use one of: immse, mmse.""");
    }

    @Test
    void aRefusalPointsToTheBlamedKeyAndNamesTheCurve() {
        assertThat(refusal(LINK + "curves:\n  - label: A\n  - label: B\n    tx: 3\n"))
                .startsWith(
                        "uplink.yaml:12: precoder lpsm needs a power of two of antennas, but tx is 3 (curve \"B\").");
    }

    @Test
    void aReceiverForAnotherViewIsRefusedInWords() {
        assertThat(refusal(link("receiver: ml")))
                .contains("which has uses that a DFT spreads over all subcarriers")
                .endsWith("use one of: immse, mmse, zf.");
    }

    @Test
    void theExactViewWinsOverASupertypeUnlessItRefuses() {
        catalog.add(
                "special",
                new FakePlugins.Detector(
                        "mmse",
                        CirculantView.class,
                        (link, settings) -> link.antennas().rx() > 4 ? Support.no("is small", "") : Support.yes()));
        catalog.add("late", new FakePlugins.Detector("mmse", LinearView.class));

        assertThat(errors(LINK).link().receiver().installed().origin().name()).isEqualTo("special");
        assertThat(errors(LINK, "rx=8").link().receiver().installed().origin().name())
                .isEqualTo("org.smradio.fakes");
    }

    @Test
    void aDoubtIsReportedOnce() {
        String text = link("channel: {type: etu, doppler_hz: 2 kHz}", "receiver: [zf, mmse]");
        String curves = "curves: [{label: A}, {label: B, rx: 8}, {label: C, channel: epa}]\n";

        assertThat(read(text).warnings())
                .containsExactly("uplink.yaml:7: channel etu changes within a symbol.\nLower doppler_hz.");
        assertThat(read(text + curves).warnings()).singleElement().asString().contains("(curves \"A\", \"B\")");
    }

    @Test
    void aDelayPastThePrefixWarnsAndGivesThePrefixThatWouldDo() {
        // 5 µs at 7.68 MHz is 38.4 samples.
        assertThat(read(LINK, "waveform.cp=38").warnings())
                .singleElement()
                .asString()
                .contains("delay of 5 µs", "error floor", "Set waveform.cp to 39 or more.");
        assertThat(read(LINK, "waveform.cp=39").warnings()).isEmpty();
        assertThat(read(LINK, "waveform=flat").warnings()).isEmpty();
    }

    @Test
    void aDelayOfMoreThanFourSymbolsIsRefused() {
        // A symbol is 552 samples at 7.68 MHz: 71.875 µs.
        assertThat(read(link("channel: {type: taps, delays_ns: [0, 287.5 us]}")).warnings())
                .hasSize(1);
        assertThat(refusal(link("channel: {type: taps, delays_ns: [0, 288 us]}")))
                .startsWith("uplink.yaml:7: channel taps has a delay of 288 µs, and the limit is 4 symbols");
    }

    @Test
    void eachDistinctLinkIsBuiltOnce() {
        read(link("snr_db: 0:20", "receiver: [zf, mmse]", "curves: [{label: a}, {rx: 8}, {label: b, channel: ETU}]"));

        assertThat(catalog.channelsBuilt).isEqualTo(2);
    }

    @Test
    void aDataFileIsFoundBesideTheExperimentAndHashed() throws IOException {
        Path data =
                Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("h.npy"), "abc");

        DataFile file = errors(link("channel: {type: measured, file: data\\h.npy}"))
                .channel()
                .settings()
                .get(FakePlugins.FILE);

        assertThat(file.path()).isEqualTo(data.toRealPath());
        // FIPS 180-2, appendix B.1.
        assertThat(file.sha256()).isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        assertThat(refusal(link("channel: {type: measured, file: data/h.np}"))).contains("Did you mean h.npy?");
        assertThat(refusal(link("channel: {type: measured, file: data}"))).contains("is a folder");
        assertThat(refusal(link("channel: {type: measured, file: ~/no-such-channel.npy}")))
                .contains(Path.of(System.getProperty("user.home"), "no-such-channel.npy")
                        .toString());
    }

    @Test
    void aDataFilePastTheLimitIsRefusedUnread() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("h.npy").toFile(), "rw")) {
            sparse.setLength((4L << 30) + 1);
        }

        assertThat(refusal(link("channel: {type: measured, file: h.npy}"))).contains("larger than 4 GB");
    }

    @Test
    void aFaultWhileBuildingGetsTheStagesPlace() throws IOException {
        Files.createFile(folder.resolve("h.npy"));

        assertThat(refusal(link("channel: {type: measured, file: h.npy}")))
                .isEqualTo("uplink.yaml:7: h.npy is truncated.\nSave it again.");
        assertThat(refusal(link("channel: enormous")))
                .startsWith("uplink.yaml:7: channel enormous needs more memory")
                .contains("SMRADIO_JAVA_OPTS=-Xmx8g");
    }
}
