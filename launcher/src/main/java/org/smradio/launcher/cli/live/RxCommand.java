package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.smradio.host.link.LinkOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "rx", description = "Receives from a radio, or decodes a recording.")
public final class RxCommand implements Callable<Integer> {
    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Option(names = "--radio", paramLabel = "RADIO", required = true, description = LiveOptions.RADIOS)
    private String radio;

    @Mixin
    private final ReceivingOptions receiving = new ReceivingOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        return live.run(
                LinkOptions.Role.RX,
                new LinkOptions.Ends(radio, Optional.empty(), receiving.record(), false),
                new LinkOptions.Transfer(Optional.empty(), false, receiving.receive()),
                Optional.of(receiving));
    }
}
