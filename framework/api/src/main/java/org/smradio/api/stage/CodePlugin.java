package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Corrects errors. */
public interface CodePlugin extends Plugin<CodeContext, Code> {}
