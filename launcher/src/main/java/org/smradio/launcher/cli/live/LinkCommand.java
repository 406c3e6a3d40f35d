package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.radio.RadioSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "link", description = "Runs both ends of a live link, on loopback or on radios.")
public final class LinkCommand implements Callable<Integer> {
    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Option(names = "--radio", paramLabel = "RADIO", description = "loopback (the default), " + LiveOptions.DEVICES)
    private String radio = RadioSpec.LOOPBACK;

    @Option(names = "--rx-radio", paramLabel = "RADIO", description = "A second device, which receives.")
    private String rxRadio;

    @Option(names = "--send", paramLabel = "FILE", description = LiveOptions.SEND)
    private Path send;

    @Mixin
    private final ReceivingOptions receiving = new ReceivingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        return live.run(
                LinkOptions.Role.LINK,
                new LinkOptions.Ends(radio, Optional.ofNullable(rxRadio), receiving.record(), false),
                new LinkOptions.Transfer(Optional.ofNullable(send), false, receiving.receive()),
                Optional.of(receiving));
    }
}
