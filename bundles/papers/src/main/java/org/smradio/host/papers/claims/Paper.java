package org.smradio.host.papers.claims;

import java.util.List;

/**
 * A paper and its result figures.
 *
 * @param name as users type it, and as the names of its figures begin: {@code lpsm}
 * @param title a short heading: "LPSM"
 */
public record Paper(String name, String title, String citation, List<PaperFigure> figures) {}
