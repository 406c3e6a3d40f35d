package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.smradio.host.link.LinkOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tx", description = "Transmits on a radio, or into a recording.")
public final class TxCommand implements Callable<Integer> {
    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Option(names = "--radio", paramLabel = "RADIO", required = true, description = LiveOptions.RADIOS)
    private String radio;

    @Option(names = "--send", paramLabel = "FILE", description = LiveOptions.SEND)
    private Path send;

    @Option(names = "--loop", description = "Sends the file over and over, so that later passes fill the holes.")
    private boolean loop;

    @Option(
            names = "--through-channel",
            description = "Writes what the receive antennas would hear, through the file's channel and noise.")
    private boolean throughChannel;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return live.run(
                LinkOptions.Role.TX,
                new LinkOptions.Ends(radio, Optional.empty(), Optional.empty(), throughChannel),
                new LinkOptions.Transfer(Optional.ofNullable(send), loop, Optional.empty()),
                Optional.empty());
    }
}
