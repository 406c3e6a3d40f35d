package org.smradio.host.link.rx;

import java.io.IOException;
import org.smradio.host.link.payload.FileReceiver;

/** Hands file frames to the {@link FileReceiver} file, and ends the reception once there is nothing to wait for. */
public final class FileDelivery {
    private final FileReceiver incoming;
    private final Ending ending;
    private final Runnable endReception;

    /** When a file ends the reception. */
    public enum Ending {
        /** Something else does. */
        NEVER,
        /** A recording is read to its end, unless it holds the file over and over. */
        ONCE_A_LOOP_IS_WHOLE,
        ONCE_WHOLE_OR_OVER
    }

    public FileDelivery(FileReceiver incoming, Ending ending, Runnable endReception) {
        this.incoming = incoming;
        this.ending = ending;
        this.endReception = endReception;
    }

    void accept(byte[] payload, int length) throws IOException {
        incoming.accept(payload, length);
    }

    void review() throws IOException {
        incoming.review();
        boolean over = switch (ending) {
            case NEVER -> false;
            case ONCE_A_LOOP_IS_WHOLE -> incoming.settled() && incoming.repeats();
            case ONCE_WHOLE_OR_OVER -> incoming.settled() || incoming.over();
        };
        if (over) {
            endReception.run();
        }
    }

    void finish() throws IOException {
        incoming.finish();
    }
}
