package org.smradio.host.simulation.cluster;

import java.io.IOException;

/** The cluster cannot go on. The message gives the cause and a fix, in whole sentences. */
public final class ClusterException extends IOException {
    private static final long serialVersionUID = 1;

    public ClusterException(String problem, String fix) {
        super(problem + "\n" + fix);
    }
}
