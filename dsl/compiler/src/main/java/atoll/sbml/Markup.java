package atoll.sbml;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * A cursor in a file's XML that knows its place, and the plain copy that is being made of it. It reads nothing but the
 * text.
 */
final class Markup {
    static final int DEEPEST = 5000;

    final XMLStreamReader in;
    private final SourceText source;
    private final StringBuilder copy = new StringBuilder();

    /** The place of each element of the copy, in order. */
    private final List<Span> places = new ArrayList<>();

    Markup(SourceText source) throws XMLStreamException {
        this.source = source;
        in = factory().createXMLStreamReader(new StringReader(source.text()));
    }

    static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        return factory;
    }

    static Fault malformed(SourceText source, XMLStreamException cause) {
        String detail = String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", "");
        int offset = offset(source, cause.getLocation());
        String reason = offset >= source.text().stripTrailing().length()
                ? "It ends before its elements are closed."
                : detail.lines().findFirst().orElse("");
        return new Fault(
                SbmlCodes.MALFORMED,
                source.span(offset, 0),
                "This is not well-formed XML. " + reason,
                "The file may have been cut short or edited by hand. Correct it here, or export it again.");
    }

    private static int offset(SourceText source, @Nullable Location location) {
        if (location == null || location.getLineNumber() < 1 || location.getLineNumber() > source.lines()) {
            return source.text().length();
        }
        int offset = source.lineStart(location.getLineNumber()) + Math.max(0, location.getColumnNumber() - 1);
        return Math.min(offset, source.text().length());
    }

    /** The name of the element whose start tag has just been read. */
    Span place() {
        String tag = "<" + (in.getPrefix().isEmpty() ? "" : in.getPrefix() + ":") + in.getLocalName();
        int start = source.text().lastIndexOf(tag, offset(source, in.getLocation()) - 2);
        return start < 0 ? Span.whole(source.name()) : source.span(start, tag.length());
    }

    String namespace() {
        return Objects.requireNonNullElse(in.getNamespaceURI(), "");
    }

    /** An attribute with no spaces around it; empty, if it is not there. */
    String attribute(String name) {
        return Objects.requireNonNullElse(in.getAttributeValue(null, name), "").strip();
    }

    /** Moves to the next child of an element that holds no text, or to its end. Says whether there is one. */
    boolean child(Span parent) throws XMLStreamException {
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                return true;
            }
            if (in.isCharacters() && !in.getText().isBlank()) {
                throw SbmlCodes.invalid(
                        parent,
                        "This element cannot hold the text "
                                + Vocabulary.quote(in.getText().strip()) + ".");
            }
        }
        return false;
    }

    /** Moves to the end of the present element. Gives its text, in pieces between the tags inside it. */
    List<String> pieces() throws XMLStreamException {
        List<String> pieces = new ArrayList<>();
        StringBuilder piece = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            in.next();
            if (in.isCharacters()) {
                piece.append(in.getText());
            } else if (in.isStartElement() || in.isEndElement()) {
                depth += in.isStartElement() ? 1 : -1;
                pieces.add(piece.toString());
                piece.setLength(0);
            }
        }
        return pieces;
    }

    /** The number that the next element of the copy will have. */
    int count() {
        return places.size();
    }

    void open(String name, Span place, Map<String, String> attributes) {
        places.add(place);
        copy.append('<').append(name);
        attributes.forEach((key, value) -> copy.append(' ')
                .append(key)
                .append("=\"")
                .append(value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))
                .append('"'));
        copy.append('>');
    }

    /** Closes an element, after some text that needs no escaping. */
    void close(String name, String text) {
        copy.append(text).append("</").append(name).append('>');
    }

    String copy() {
        return copy.toString();
    }

    List<Span> places() {
        return places;
    }
}
