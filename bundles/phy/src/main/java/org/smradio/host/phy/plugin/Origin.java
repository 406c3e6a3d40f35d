package org.smradio.host.phy.plugin;

/** The bundle that some code came from. */
public interface Origin {
    String name();

    String version();

    /** Changes whenever its code does, or the code of a bundle that it uses. Computed on first use. */
    String codeHash();
}
