package atoll.plot;

import atoll.table.Markup;
import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.util.Base64;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DOMGroupManager;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Batik's SVG writer, with anchored text, inline images and no attribute that says what holds anyway. */
final class SvgCanvas extends SVGGraphics2D implements Lettering.Anchoring {
    private static final String FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";
    private static final Set<String> NEEDLESS = Set.of(
            "font-family",
            "text-rendering",
            "shape-rendering",
            "color-rendering",
            "color-interpolation",
            "image-rendering",
            "stroke-miterlimit",
            "clipPathUnits",
            "xml:space");

    private Lettering.Anchor anchor = Lettering.Anchor.START;

    SvgCanvas() {
        super(context(), false);
    }

    private static SVGGeneratorContext context() {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setPrecision(2);
            return context;
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public void anchor(Lettering.Anchor wanted) {
        anchor = wanted;
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (text.isEmpty()) {
            return;
        }
        Element element = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, "text");
        element.setAttribute("x", generatorCtx.doubleString(x + anchor.share() * Lettering.width(text, getFont())));
        element.setAttribute("y", generatorCtx.doubleString(y));
        element.setAttribute("stroke", "none");
        if (anchor != Lettering.Anchor.START) {
            element.setAttribute("text-anchor", anchor == Lettering.Anchor.END ? "end" : "middle");
        }
        element.setTextContent(text);
        domGroupManager.addElement(element, DOMGroupManager.FILL);
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, @Nullable ImageObserver observer) {
        Element element = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, "image");
        element.setAttribute("x", Integer.toString(x));
        element.setAttribute("y", Integer.toString(y));
        element.setAttribute("width", Integer.toString(width));
        element.setAttribute("height", Integer.toString(height));
        element.setAttribute("preserveAspectRatio", "none");
        element.setAttribute(
                "xlink:href",
                "data:image/png;base64," + Base64.getEncoder().encodeToString(Pictures.encode((RenderedImage) image)));
        domGroupManager.addElement(element);
        return true;
    }

    /** The drawing as one element, which serves as a file or inside a page. Each of its ids starts with the prefix. */
    String finish(String title, Dimension size, String prefix) {
        StringBuilder svg = new StringBuilder("<svg xmlns=\"" + SVG_NAMESPACE_URI + "\" xmlns:xlink=\""
                + XLINK_NAMESPACE_URI + "\" width=\"" + size.width + "\" height=\"" + size.height + "\" viewBox=\"0 0 "
                + size.width + " " + size.height + "\" role=\"img\" font-family=\"" + FONTS + "\" font-size=\"12px\""
                + " stroke=\"black\" stroke-linecap=\"square\">\n<title>" + Markup.escape(title) + "</title>\n");
        children(getRoot(), prefix, svg);
        return svg.append("</svg>\n").toString();
    }

    // Batik's own serialiser adds a DOCTYPE, breaks long lines and lets through characters that XML forbids.
    private static void children(Node parent, String prefix, StringBuilder svg) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node.getNodeType() == Node.TEXT_NODE) {
                svg.append(Markup.escape(node.getNodeValue()));
            } else if (node instanceof Element element && !isBlank(element)) {
                svg.append('<').append(element.getTagName());
                NamedNodeMap attributes = element.getAttributes();
                for (int place = 0; place < attributes.getLength(); place++) {
                    String name = attributes.item(place).getNodeName();
                    String value = attributes.item(place).getNodeValue().replace("url(#", "url(#" + prefix);
                    if (!NEEDLESS.contains(name)) {
                        svg.append(' ').append(name).append("=\"").append(name.equals("id") ? prefix : "");
                        svg.append(Markup.escape(value)).append('"');
                    }
                }
                svg.append(element.hasChildNodes() ? ">" : "/>\n");
                children(element, prefix, svg);
                svg.append(element.hasChildNodes() ? "</" + element.getTagName() + ">\n" : "");
            }
        }
    }

    private static boolean isBlank(Element element) {
        return element.getTagName().equals("defs") && !element.hasChildNodes();
    }
}
