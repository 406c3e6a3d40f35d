package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.lab.campaign.RemoteTransmitter;
import picocli.CommandLine.Option;

/** The options of {@code run} that measure on a radio. */
final class RadioOptions {

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "Measures the curves through the modem and a radio: loopback, zmq:ENDPOINT,..., uhd:ARGS,"
                    + " hackrf:SERIAL,... or soapy:ARGS.")
    private String radio;

    @Option(
            names = "--rx-radio",
            paramLabel = "RADIO",
            description = "A second device to receive with. The device of --radio then only transmits.")
    private String rxRadio;

    @Option(
            names = "--tx-port",
            paramLabel = "N",
            description =
                    "Only receives, and controls a remote smradio tx through this port of 127.0.0.1, such as that of an SSH tunnel. Put its token in SMRADIO_TOKEN. The transmitter stops when this command ends or loses the connection.")
    private Integer txPort;

    boolean isGiven() {
        if (radio == null && (rxRadio != null || txPort != null)) {
            throw new BadInputException(
                    (rxRadio != null ? "--rx-radio" : "--tx-port") + " needs --radio.",
                    "Name this host's radio with --radio, or leave both out to simulate.");
        }
        return radio != null;
    }

    boolean steersTransmitter() {
        return txPort != null;
    }

    String radio() {
        return radio;
    }

    Optional<String> rxRadio() {
        return Optional.ofNullable(rxRadio);
    }

    Optional<RemoteTransmitter> remote() throws IOException {
        if (txPort == null) {
            return Optional.empty();
        }
        ControlClient client = ControlClient.ofTransmitter(txPort);
        return Optional.of(new RemoteTransmitter(
                (route, body) -> body.isPresent() ? client.post(route, body.get()) : client.get(route)));
    }
}
