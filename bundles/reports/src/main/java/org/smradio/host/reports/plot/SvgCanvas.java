package org.smradio.host.reports.plot;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.markup.Markup;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Collects shapes through Batik, and text as anchored elements, which stay aligned in whatever font the viewer has. */
final class SvgCanvas implements Canvas {
    private final SVGGeneratorContext context;
    private final SVGGraphics2D graphics;
    private final List<String> texts = new ArrayList<>();

    SvgCanvas() {
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
        context.setPrecision(2);
        graphics = new SVGGraphics2D(context, false);
    }

    @Override
    public Graphics2D graphics() {
        return graphics;
    }

    @Override
    public void write(Label label, double size, double x, double baseline, Anchor anchor) {
        StringBuilder text = new StringBuilder("<text");
        text.append(
                anchor == Anchor.MIDDLE_UPWARD
                        ? attribute("transform", "translate(" + number(x) + " " + number(baseline) + ") rotate(-90)")
                        : attribute("x", number(x)) + attribute("y", number(baseline)));
        text.append(attribute("font-size", number(size)));
        if (anchor != Anchor.START) {
            text.append(attribute("text-anchor", anchor == Anchor.END ? "end" : "middle"));
        }
        // Some viewers would drop a space at the start of a tspan.
        text.append(label.runs().size() > 1 ? " xml:space=\"preserve\">" : ">");
        // By dy, since Firefox ignores baseline-shift.
        double shift = 0;
        for (Label.Run run : label.runs()) {
            double wanted = size * Typesetter.drop(run.style());
            String attributes = (wanted == shift ? "" : attribute("dy", number(wanted - shift)))
                    + (wanted == 0 ? "" : attribute("font-size", number(size * Typesetter.SCRIPT_SIZE)))
                    + (run.style() == Label.Style.ITALIC ? attribute("font-style", "italic") : "");
            String content = Markup.escape(run.text());
            text.append(attributes.isEmpty() ? content : "<tspan" + attributes + ">" + content + "</tspan>");
            shift = wanted;
        }
        texts.add(text + "</text>\n");
    }

    /** The content of an svg element: the shapes, and the text on top of them. Call it once. */
    String content() {
        // Batik leaves out what equals the defaults of Java 2D, which differ from those of SVG.
        StringBuilder svg = new StringBuilder("<g stroke=\"black\" stroke-linecap=\"square\">\n");
        appendChildren(svg, graphics.getTopLevelGroup(false));
        svg.append("</g>\n<g font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n");
        texts.forEach(svg::append);
        return svg + "</g>\n";
    }

    /** Batik's own writer adds a DTD and breaks lines inside tags, which suits no inline SVG. */
    private static void appendChildren(StringBuilder svg, Node parent) {
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element) {
                svg.append('<').append(element.getTagName());
                NamedNodeMap attributes = element.getAttributes();
                for (int i = 0; i < attributes.getLength(); i++) {
                    Node item = attributes.item(i);
                    if (!item.getNodeName().startsWith("font-")) {
                        svg.append(attribute(item.getNodeName(), item.getNodeValue()));
                    }
                }
                if (element.hasChildNodes()) {
                    svg.append(">\n");
                    appendChildren(svg, element);
                    svg.append("</").append(element.getTagName()).append(">\n");
                } else {
                    svg.append("/>\n");
                }
            }
        }
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + Markup.escape(value) + "\"";
    }

    private String number(double value) {
        return context.doubleString(value);
    }
}
