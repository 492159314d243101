package atoll.sbml;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.source.Limits;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/**
 * Checks the form of some MathML, and copies it in the few forms that JSBML reads exactly. It would take a whole number
 * above two thousand million for zero, and round a number in e-notation twice.
 */
record MathScreen(Markup xml, int level) {
    /** Copies a {@code math} element. An empty one is left out. */
    void math(Span place, boolean function) throws XMLStreamException {
        if (xml.child(place)) {
            xml.open("math", place, Map.of("xmlns", Vocabulary.MATHML));
            if (function) {
                unwrapped(this::lambda, 0);
            } else {
                value(0);
            }
            end(place);
            xml.close("math", "");
        }
    }

    private interface Part {
        void copy(Span place, int depth) throws XMLStreamException;
    }

    /** Copies what stands inside any {@code semantics}, without its annotations. */
    private void unwrapped(Part part, int depth) throws XMLStreamException {
        Span place = xml.place();
        if (depth > Markup.DEEPEST) {
            throw Limits.exceeded(
                    place,
                    "This formula is too deep",
                    Markup.DEEPEST,
                    "elements inside one another",
                    "Give its parts names.");
        }
        if (!xml.in.getLocalName().equals("semantics")) {
            part.copy(place, depth + 1);
            return;
        }
        next(place);
        unwrapped(part, depth + 1);
        while (xml.child(place)) {
            if (!xml.in.getLocalName().startsWith("annotation")) {
                throw misplaced();
            }
            xml.pieces();
        }
    }

    private void value(int depth) throws XMLStreamException {
        unwrapped(this::value, depth);
    }

    private void value(Span place, int depth) throws XMLStreamException {
        String name = xml.in.getLocalName();
        switch (name) {
            case "cn" -> number(place);
            case "ci" -> name(place);
            case "csymbol" -> symbol(place, "time", "avogadro");
            case "apply" -> application(place, depth);
            case "piecewise" -> piecewise(place, depth);
            default -> sign(place, Vocabulary.CONSTANTS);
        }
    }

    private void sign(Span place, Set<String> allowed) throws XMLStreamException {
        String name = xml.in.getLocalName();
        if (!allowed.contains(name)) {
            throw misplaced();
        }
        end(place);
        xml.open(name, place, Map.of());
        xml.close(name, "");
    }

    private void name(Span place) throws XMLStreamException {
        String id = String.join(" ", xml.pieces()).strip();
        if (!Vocabulary.isId(id)) {
            throw SbmlCodes.invalid(place, Vocabulary.quote(id) + " cannot be an id.");
        }
        xml.open("ci", place, Map.of());
        xml.close("ci", id);
    }

    private void symbol(Span place, String... allowed) throws XMLStreamException {
        String url = xml.attribute("definitionURL");
        String name = url.replace(Vocabulary.SYMBOLS, "");
        if (!url.startsWith(Vocabulary.SYMBOLS) || !List.of(allowed).contains(name)) {
            throw SbmlCodes.invalid(
                    place, "SBML core has no symbol " + Vocabulary.quote(url) + " that can stand here.");
        }
        xml.pieces();
        xml.open("csymbol", place, Map.of("encoding", "text", "definitionURL", url));
        xml.close("csymbol", name);
    }

    private void application(Span place, int depth) throws XMLStreamException {
        xml.open("apply", place, Map.of());
        next(place);
        String operator = xml.in.getLocalName();
        unwrapped(
                (head, deeper) -> {
                    switch (xml.in.getLocalName()) {
                        case "ci" -> name(head);
                        case "csymbol" -> symbol(head, "delay", "rateOf");
                        default -> sign(head, Vocabulary.OPERATORS);
                    }
                },
                depth);
        String qualifier = operator.equals("log") ? "logbase" : operator.equals("root") ? "degree" : "";
        int operands = 0;
        for (boolean first = true; xml.child(place); first = false) {
            if (first && xml.in.getLocalName().equals(qualifier)) {
                wrapper(1, depth);
            } else {
                value(depth);
                operands++;
            }
        }
        if (!qualifier.isEmpty() && operands != 1) {
            throw SbmlCodes.invalid(place, "'" + operator + "' takes one argument, after any '" + qualifier + "'.");
        }
        xml.close("apply", "");
    }

    private void piecewise(Span place, int depth) throws XMLStreamException {
        xml.open("piecewise", place, Map.of());
        boolean closed = false;
        while (xml.child(place)) {
            String name = xml.in.getLocalName();
            if (closed || !(name.equals("piece") || name.equals("otherwise"))) {
                throw misplaced();
            }
            closed = name.equals("otherwise");
            wrapper(closed ? 1 : 2, depth);
        }
        xml.close("piecewise", "");
    }

    private void wrapper(int count, int depth) throws XMLStreamException {
        String name = xml.in.getLocalName();
        Span place = xml.place();
        xml.open(name, place, Map.of());
        for (int i = 0; i < count; i++) {
            next(place);
            value(depth);
        }
        end(place);
        xml.close(name, "");
    }

    private void lambda(Span place, int depth) throws XMLStreamException {
        if (!xml.in.getLocalName().equals("lambda")) {
            throw misplaced();
        }
        xml.open("lambda", place, Map.of());
        for (next(place); xml.in.getLocalName().equals("bvar"); next(place)) {
            Span variable = xml.place();
            next(variable);
            xml.open("bvar", variable, Map.of());
            unwrapped((inner, deeper) -> name(inner), depth);
            xml.close("bvar", "");
            end(variable);
        }
        value(depth);
        end(place);
        xml.close("lambda", "");
    }

    private void number(Span place) throws XMLStreamException {
        String type = xml.attribute("type");
        String base = xml.attribute("base");
        String units = level == 3 && Vocabulary.isId(xml.attribute("units")) ? xml.attribute("units") : "";
        List<String> pieces = xml.pieces();
        String first = pieces.get(0).strip();
        String last = pieces.get(pieces.size() - 1).strip();
        boolean pair = type.equals("rational") || type.equals("e-notation");
        if (pieces.size() != (pair ? 3 : 1)
                || !(pair || List.of("", "real", "integer", "double").contains(type))
                || !(base.isEmpty() || base.equals("10"))) {
            throw SbmlCodes.invalid(place, "SBML has no numbers of this form.");
        }
        if (type.equals("rational")) {
            xml.open("apply", place, Map.of());
            xml.open("divide", place, Map.of());
            xml.close("divide", "");
            real(Vocabulary.number(first, place), units, place);
            real(Vocabulary.number(last, place), "", place);
            xml.close("apply", "");
        } else if (pair && first.matches(".*[eE].*")) {
            real(Vocabulary.number(first, place) * Vocabulary.number("1e" + last, place), units, place);
        } else {
            real(Vocabulary.number(pair ? first + "e" + last : first, place), units, place);
        }
    }

    private void real(double value, String units, Span place) {
        xml.open("cn", place, units.isEmpty() ? Map.of() : Map.of("sbml:units", units));
        xml.close("cn", Double.toString(value));
    }

    private void next(Span parent) throws XMLStreamException {
        if (!xml.child(parent)) {
            throw SbmlCodes.invalid(parent, "A part of this formula is missing.");
        }
    }

    private void end(Span parent) throws XMLStreamException {
        if (xml.child(parent)) {
            throw misplaced();
        }
    }

    private Fault misplaced() {
        return SbmlCodes.invalid(xml.place(), "SBML's MathML has no '" + xml.in.getLocalName() + "' in this place.");
    }
}
