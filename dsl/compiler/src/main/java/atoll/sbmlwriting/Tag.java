package atoll.sbmlwriting;

import atoll.naming.Alphabet;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An element of XML, while it is being built. */
final class Tag {
    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Object> children = new ArrayList<>();

    Tag(String name, Tag... inside) {
        this.name = name;
        children.addAll(List.of(inside));
    }

    String name() {
        return name;
    }

    List<Tag> elements() {
        return children.stream()
                .filter(Tag.class::isInstance)
                .map(Tag.class::cast)
                .toList();
    }

    String content() {
        return content("");
    }

    /** Its pieces of text, with something between them. */
    String content(String separator) {
        return String.join(
                separator,
                children.stream()
                        .filter(String.class::isInstance)
                        .map(String.class::cast)
                        .toList());
    }

    Tag copy() {
        Tag copy = new Tag(name);
        copy.attributes.putAll(attributes);
        copy.children.addAll(children);
        return copy;
    }

    /** Sets an attribute, unless the value is empty. */
    Tag with(String attribute, Object value) {
        String text = Alphabet.line(value.toString());
        if (!text.isEmpty()) {
            attributes.put(attribute, text);
        }
        return this;
    }

    Tag add(Tag child) {
        children.add(child);
        return this;
    }

    Tag addAll(List<Tag> inside) {
        children.addAll(inside);
        return this;
    }

    /** Adds one of SBML's lists, unless it would be empty. */
    Tag list(String listName, List<Tag> items) {
        return items.isEmpty() ? this : add(new Tag(listName).addAll(items));
    }

    Tag text(String text) {
        children.add(Alphabet.line(text));
        return this;
    }

    /** The document that has this root. */
    String document() {
        StringWriter text = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        try {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            write(out, 0);
            out.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text.append('\n').toString();
    }

    private void write(XMLStreamWriter out, int depth) throws XMLStreamException {
        if (children.isEmpty()) {
            out.writeEmptyElement(name);
        } else {
            out.writeStartElement(name);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            out.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        boolean indented = children.stream().allMatch(Tag.class::isInstance);
        for (Object child : children) {
            out.writeCharacters(indented ? "\n" + "  ".repeat(depth + 1) : "");
            if (child instanceof Tag tag) {
                tag.write(out, depth + 1);
            } else {
                out.writeCharacters(child.toString());
            }
        }
        if (!children.isEmpty()) {
            out.writeCharacters(indented ? "\n" + "  ".repeat(depth) : "");
            out.writeEndElement();
        }
    }
}
