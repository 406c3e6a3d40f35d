package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds and names that could not work. */
class NewPluginRefusalsIT extends InFelix {

    @ParameterizedTest
    @CsvSource({
        "reciever, mine, Did you mean receiver?, 'modulation, precoder'",
        "mine, receiver, no template, new-plugin KIND NAME",
        "receiver, MyIdea, lower-case letters, such as my-idea.",
        "receiver, ../k_best, lower-case letters, such as k-best.",
        "receiver, k--best, single hyphens, such as k-best.",
        "receiver, '', lower-case letters, such as my-idea.",
        "receiver, a-name-that-goes-on-for-more-than-forty-characters, limit is 40, such as my-idea.",
        "receiver, mmse, built-in receiver mmse, such as my-mmse.",
        "receiver, lpsm, built-in precoder lpsm, such as my-lpsm.",
        "waveform, scfdma, built-in waveform sc-fdma, such as my-scfdma.",
        "radio, loopback, built-in radio, such as my-loopback.",
        "receiver, receiver, kind of plugin, such as my-receiver.",
        "receiver, new, Java reserves, such as my-new.",
        "receiver, null, Java reserves, such as my-null.",
        "receiver, java, Java reserves, such as my-java.",
        "modulation, 1e3, as a number, such as my-1e3.",
        "radio, aux, Windows, such as my-aux."
    })
    void getAReasonAndAWayOut(String kind, String name, String reason, String fix) throws Exception {
        Program.Finished run = Program.run(host, "new-plugin", kind, name);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason, fix).hasLineCount(2);
    }
}
