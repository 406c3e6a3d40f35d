package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveNamesTest extends ReaderFixture {
    @Test
    void onlyAListOfSeveralAddsTheReceiver() {
        assertThat(names(LINK + """
                        curves:
                          - {label: LPSM, receiver: [zf, mmse, {type: immse, errors: 2}]}
                          - {label: SM, precoder: sm, receiver: [mmse]}
                        """)).containsExactly("LPSM, zf", "LPSM, mmse", "LPSM, immse", "SM");
    }

    @Test
    void aReceiverListedTwiceShowsTheParameterThatDiffers() {
        assertThat(names(link("label: A", "receiver: [mmse, immse, {type: immse, errors: 2}]")))
                .containsExactly("A, mmse", "A, immse, errors=1", "A, immse, errors=2");
    }

    @Test
    void unlabelledCurvesAreNamedByWhatDiffers() {
        assertThat(names(link("receiver: [zf, mmse]"))).containsExactly("zf", "mmse");
        assertThat(names(link("curves: [{precoder: sm}, {rx: 8}]"))).containsExactly("sm, rx=4", "lpsm, rx=8");
        assertThat(names(link("curves: [{}, {precoder: {alpha: 45 deg}}]")))
                .containsExactly("alpha=1.5708", "alpha=0.785398");
        assertThat(names(LINK)).containsExactly("lpsm, mmse");
    }

    @Test
    void aDefaultThatFollowsFromAnotherKeyStaysOutOfTheName() {
        assertThat(names(link("curves: [{label: A}, {label: A, waveform.fft: 1024}]")))
                .containsExactly("A, fft=512", "A, fft=1024");
    }

    @Test
    void twoCurvesWithOneNameAreRefused() {
        assertThat(refusal(LINK + "curves:\n  - label: A\n  - label: A\n"))
                .startsWith("uplink.yaml:11: two curves are named \"A\"")
                .contains("uplink.yaml:10");
        assertThat(refusal(link("receiver: [zf, ZF]"))).contains("two curves are named \"zf\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e3", "007", "no", "=A1", "null", "1.10", "4,5", "a<b", "0x1F", "Δ 𝛼"})
    void aLabelKeepsItsText(String label) {
        assertThat(names(link("label: " + label))).containsExactly(label);
        assertThat(names(link("curves: [{label: " + label + ", rx: 2}]"))).containsExactly(label);
    }
}
