package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Provides an error-correcting code. */
public interface CodePlugin extends Plugin<CodeContext, Code> {}
