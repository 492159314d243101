package atoll.sbml;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.SourceText;
import atoll.table.Digits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;

/**
 * Checks a file before JSBML sees it, because JSBML knows no places and reads past mistakes. It refuses what Atoll
 * cannot follow, and makes a copy with nothing in it but the model, in which each element's metaid is its number.
 */
final class Screen {
    private static final Pattern PACKAGE =
            Pattern.compile("http://www\\.sbml\\.org/sbml/level3/version\\d+/(\\w+)/version\\d+");
    private static final String SIMPLER =
            "Atoll reads SBML core, without packages, algebraic rules and fast reactions. ";

    final Markup xml;
    final List<Diagnostic> notes = new ArrayList<>();
    String modelId = "";
    String description = "";

    private final Set<String> ids = new HashSet<>();
    private final Set<String> localIds = new HashSet<>();
    private final Set<String> unitIds = new HashSet<>();
    private String namespace = "";
    private int level;

    Screen(SourceText source) throws XMLStreamException {
        xml = new Markup(source);
        while (xml.in.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.in.getEventType() == XMLStreamConstants.DTD) {
                throw new Fault(
                        SbmlCodes.MALFORMED,
                        source.span(Math.max(0, source.text().indexOf("<!DOCTYPE")), 0),
                        "SBML has no DOCTYPE, and Atoll reads no entities that one declares.",
                        "Remove the DOCTYPE, and write out any entities.");
            }
        }
        root();
        while (xml.in.hasNext()) {
            xml.in.next();
        }
    }

    private void root() throws XMLStreamException {
        Span place = xml.place();
        namespace = xml.namespace();
        String edition = xml.attribute("level") + "." + xml.attribute("version");
        if (!edition.matches("2\\.[1-5]|3\\.[12]")) {
            throw new Fault(
                    SbmlCodes.UNSUPPORTED,
                    place,
                    "This is SBML of level " + Vocabulary.quote(xml.attribute("level")) + " and version "
                            + Vocabulary.quote(xml.attribute("version")) + ".",
                    "Atoll reads Level 2 Versions 1 to 5, and Level 3 Versions 1 and 2. libSBML can convert the file.");
        }
        level = edition.charAt(0) - '0';
        String version = xml.attribute("version");
        String own = "http://www.sbml.org/sbml/level" + level + (edition.equals("2.1") ? "" : "/version" + version)
                + (level == 3 ? "/core" : "");
        for (int i = 0; i < xml.in.getAttributeCount(); i++) {
            if (xml.in.getAttributeLocalName(i).equals("required")) {
                throw foreign(Objects.requireNonNullElse(xml.in.getAttributeNamespace(i), ""), place);
            }
        }
        xml.open("sbml", place, Map.of("xmlns", own, "xmlns:sbml", own, "level", "" + level, "version", version));
        children("sbml", place, false);
        xml.close("sbml", "");
    }

    private static Fault foreign(String uri, Span place) {
        Matcher known = PACKAGE.matcher(uri);
        return new Fault(
                SbmlCodes.UNSUPPORTED,
                place,
                "This file uses the SBML package " + Vocabulary.quote(known.matches() ? known.group(1) : uri) + ".",
                SIMPLER
                        + "libSBML can flatten a 'comp' model, and strip a package such as 'layout' that holds no mathematics.");
    }

    private void children(String parent, Span place, boolean local) throws XMLStreamException {
        Set<String> seen = new HashSet<>();
        while (xml.child(place)) {
            String name = xml.in.getLocalName();
            Span child = xml.place();
            if (!xml.namespace().equals(name.equals("math") ? Vocabulary.MATHML : namespace)) {
                throw PACKAGE.matcher(xml.namespace()).matches()
                        ? foreign(xml.namespace(), child)
                        : SbmlCodes.invalid(child, "'" + name + "' is not in its proper XML namespace.");
            }
            if (Vocabulary.IDLE_ELEMENTS.contains(name)) {
                String text = String.join(" ", xml.pieces());
                description = parent.equals("model") && name.equals("notes") ? text : description;
            } else if (!Vocabulary.holds(parent, name)
                    || (local && name.equals(level == 3 ? "listOfParameters" : "listOfLocalParameters"))
                    || name.equals(level == 3 ? "stoichiometryMath" : "priority")) {
                throw SbmlCodes.invalid(
                        child, "In SBML Level " + level + ", '" + parent + "' cannot hold '" + name + "'.");
            } else if (!parent.startsWith("listOf") && !seen.add(name)) {
                throw SbmlCodes.invalid(child, "This '" + parent + "' already has a '" + name + "'.");
            } else if (name.equals("math")) {
                new MathScreen(xml, level).math(child, parent.equals("functionDefinition"));
            } else {
                element(name, child, local);
            }
        }
    }

    private void element(String name, Span place, boolean local) throws XMLStreamException {
        if (name.equals("algebraicRule")) {
            throw new Fault(
                    SbmlCodes.UNSUPPORTED,
                    place,
                    "This model has an algebraic rule (algebraicRule).",
                    SIMPLER + "Solve the rule for one of its variables, and make that an assignment rule.");
        }
        if (name.equals("reaction") && List.of("true", "1").contains(xml.attribute("fast"))) {
            throw new Fault(
                    SbmlCodes.UNSUPPORTED,
                    place,
                    Vocabulary.quote(xml.attribute("id")) + " is a fast reaction (fast=\"true\").",
                    SIMPLER + "Give it an ordinary rate that is high enough.");
        }
        if (name.equals("constraint")) {
            notes.add(new Diagnostic(
                    SbmlCodes.DIFFERS,
                    place,
                    "This constraint is left out, so no run is checked against it. It changes no value.",
                    "To watch it, add its condition as an output."));
            xml.pieces();
            return;
        }
        if (name.equals("kineticLaw")) {
            localIds.clear();
        }
        xml.open(name, place, attributes(name, place, local));
        children(name, place, local || name.equals("kineticLaw"));
        xml.close(name, "");
    }

    private Map<String, String> attributes(String element, Span place, boolean local) {
        Map<String, String> kept = new LinkedHashMap<>();
        kept.put("metaid", "m" + xml.count());
        boolean named =
                Vocabulary.NAMED.contains(element) || element.equals("model") || element.equals("unitDefinition");
        for (int i = 0; i < xml.in.getAttributeCount(); i++) {
            String name = xml.in.getAttributeLocalName(i);
            String uri = Objects.requireNonNullElse(xml.in.getAttributeNamespace(i), "");
            String value = xml.in.getAttributeValue(i).strip();
            if (PACKAGE.matcher(uri).matches()) {
                throw foreign(uri, place);
            } else if (!uri.isEmpty() && !uri.equals(namespace)) {
                continue;
            }
            boolean naming = name.equals("id") || name.equals("name");
            if (naming ? named && !value.isEmpty() : Vocabulary.has(element, name)) {
                kept.put(name, checked(name, value, place));
            } else if (!naming && !Vocabulary.IDLE_ATTRIBUTES.contains(name)) {
                throw SbmlCodes.invalid(place, "'" + element + "' has no attribute " + Vocabulary.quote(name) + ".");
            }
        }
        for (String name : new TreeSet<>(Vocabulary.required(element))) {
            if (!kept.containsKey(name)) {
                throw SbmlCodes.invalid(place, "This '" + element + "' has no '" + name + "'.");
            }
        }
        if (kept.containsKey("initialAmount") && kept.containsKey("initialConcentration")) {
            throw SbmlCodes.invalid(place, "A species has an initial amount or an initial concentration, never both.");
        }
        String id = kept.get("id");
        if (id != null && element.equals("model")) {
            // Files give a model the id of something in it, which JSBML would refuse.
            kept.remove("id");
            modelId = id;
        } else if (id != null && !(local ? localIds : element.equals("unitDefinition") ? unitIds : ids).add(id)) {
            throw SbmlCodes.invalid(place, "The id '" + id + "' is used twice.");
        }
        return kept;
    }

    private static String checked(String name, String value, Span place) {
        if (Vocabulary.NUMBERS.contains(name)) {
            double number = Vocabulary.number(value, place);
            return Double.isNaN(number) ? "NaN" : Digits.exact(number).replace("inf", "INF");
        }
        if (Vocabulary.TRUTHS.contains(name)) {
            if (!List.of("true", "false", "1", "0").contains(value)) {
                throw SbmlCodes.invalid(place, "'" + name + "' is true or false, not " + Vocabulary.quote(value) + ".");
            }
            return String.valueOf(value.equals("true") || value.equals("1"));
        }
        if (!name.equals("name") && !Vocabulary.isId(value)) {
            throw SbmlCodes.invalid(place, Vocabulary.quote(value) + " cannot be an id, as '" + name + "' needs.");
        }
        return value;
    }
}
