package org.smradio.launcher.osgi;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.smradio.host.embed.BadJarException;
import org.smradio.host.embed.BadJarException.Cause;

/**
 * Lets a new bundle import only from active bundles. Felix prefers what is already resolved, so an update that imports
 * its own packages, as bnd makes it do, would otherwise run its predecessor's code.
 */
record ImportFilter(Predicate<Bundle> isActive) implements ResolverHook {
    private static final Pattern MISSING_PACKAGE =
            Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(\\(version>=([\\w.]+))?");

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        candidates.removeIf(candidate -> !isActive.test(candidate.getRevision().getBundle()));
    }

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {
        collisions.clear();
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void end() {}

    /** Rewords Felix's error for the user. */
    static BadJarException explain(String jar, BundleException e, String ownVersion) {
        Matcher missing = MISSING_PACKAGE.matcher(String.valueOf(e.getMessage()));
        if (!missing.find()) {
            String fix = "Fix it, and build it again.";
            return e.getType() == BundleException.ACTIVATOR_ERROR && e.getCause() != null
                    ? Cause.CODE.error("%s cannot start: its activator threw %s.".formatted(jar, e.getCause()), fix)
                    : Cause.OTHER_JARS.error("%s cannot start: %s".formatted(jar, e.getMessage()), fix);
        }
        String need = "%s needs the package %s%s"
                .formatted(jar, missing.group(1), missing.group(3) == null ? "" : " in version " + missing.group(3));
        return missing.group(1).startsWith("org.smradio.")
                ? Cause.CONTENT.error(
                        "%s, so it was not built for this version of smradio, %s.".formatted(need, ownVersion),
                        "Build the plugin against this smradio, or update smradio.")
                : Cause.OTHER_JARS.error(
                        need + ", which no bundle exports.",
                        "Install that library's bundle too, or embed the library in the plugin.");
    }
}
