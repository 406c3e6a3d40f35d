package org.smradio.host.reports.plot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.figure.Figure;

/** The kinds of file that a figure can be saved as. Each loads its library only when it is used. */
public enum PlotFormat {
    SVG,
    PDF,
    PNG;

    /** By the extension, whatever its case. */
    public static PlotFormat of(Path file) {
        return Arrays.stream(values())
                .filter(format -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                                "the file name has no known extension.", "End it in .svg, .pdf or .png.")
                        .at(file.toString()));
    }

    /**
     * The whole file.
     *
     * @param warnings is told of text that this machine has no font for
     * @throws IOException where this machine cannot draw; the message says what to install
     */
    public byte[] draw(Figure figure, Consumer<String> warnings) throws IOException {
        if (this == SVG) {
            return SvgPlot.document(figure).getBytes(StandardCharsets.UTF_8);
        }
        PageLayout page = new PageLayout(figure, true, SvgPlot.checkedMetrics());
        Typesetter typesetter = new Typesetter();
        byte[] content =
                this == PDF ? PdfCanvas.document(page, figure.title(), typesetter) : PngCanvas.image(page, typesetter);
        if (!typesetter.missing().isEmpty()) {
            warnings.accept(
                    "No font on this machine has " + Words.quote(typesetter.missing())
                            + ", so boxes are drawn. Install one, such as Noto, or write an SVG, which uses the viewer's fonts.");
        }
        return content;
    }
}
