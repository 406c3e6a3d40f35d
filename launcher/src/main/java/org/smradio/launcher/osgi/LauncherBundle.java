package org.smradio.launcher.osgi;

import java.nio.file.Path;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.smradio.launcher.Host;

/** This bundle, inside the running Felix. */
public final class LauncherBundle {
    private LauncherBundle() {}

    public static BundleContext context() {
        return FrameworkUtil.getBundle(LauncherBundle.class).getBundleContext();
    }

    /** The program's folder. */
    public static Path home() {
        return Path.of(context().getProperty(Host.HOME)).toAbsolutePath();
    }
}
