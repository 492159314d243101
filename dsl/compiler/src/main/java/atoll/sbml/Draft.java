package atoll.sbml;

import atoll.diagnostic.Diagnostic;
import atoll.model.Typing;
import atoll.syntax.Spelling;
import atoll.table.Digits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Species;

/** One writing of a model, with its units or without. The text is laid out as the formatter would leave it. */
final class Draft {
    private static final int WIDEST = 110;
    private static final String ORIGIN =
            "Imported from SBML. A species' name is its amount, and a vessel's name is its size.";

    /**
     * What an earlier draft showed to be needed.
     *
     * @param signed the compartments that start below zero
     * @param undefined the constants that come to no finite number, which a parameter must
     * @param renamed the functions whose ids would hide one of the language's
     * @param apart the reactions whose rates have names of their own, because a flow waits for the first values of its
     *     species and for its stoichiometries, which may read that rate
     * @param unfolded whether a cycle is left even so, and first values and rates of change are written out to open it
     */
    record Repairs(
            Set<String> signed, Set<String> undefined, Set<String> renamed, Set<String> apart, boolean unfolded) {}

    final Catalogue catalogue;
    final Repairs repairs;
    final Names names;
    final Units units;
    final Functions functions;
    final Clocked clocked;
    final Set<Diagnostic> notes = new LinkedHashSet<>();

    /** The ids whose formulas are being written out. A rate of change has a prime. */
    final Set<String> unfolding = new HashSet<>();

    /** Whether the file plainly has a value that is not finite, which an event may then pass on. */
    boolean unbounded;

    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> formals = new HashSet<>();

    /** For each name, the names whose formulas read it at all times. */
    private final Map<String, List<String>> readers = new HashMap<>();

    private final List<String> lines = new ArrayList<>();
    private final Map<String, Value> declarations = new HashMap<>();
    private String avogadro = "";

    Draft(Catalogue catalogue, Repairs repairs, boolean withUnits, String name) {
        this.catalogue = catalogue;
        this.repairs = repairs;
        names = new Names(catalogue);
        units = new Units(catalogue.model, withUnits);
        functions = new Functions(this);
        clocked = new Clocked(catalogue);
        catalogue.functions.values().stream()
                .filter(FunctionDefinition::isSetMath)
                .forEach(function -> formals.addAll(Functions.formals(function)));
        write(name);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    /** The reactions whose rates some formula reads. */
    List<String> readReactions() {
        return catalogue.model.getListOfReactions().stream()
                .map(SBase::getId)
                .filter(read::contains)
                .toList();
    }

    /** The value that a line of the text declares. */
    Optional<Value> declaredOn(int line) {
        return line > lines.size()
                ? Optional.empty()
                : Optional.ofNullable(declarations.get(lines.get(line - 1).strip()));
    }

    /**
     * Whether a first value is a formula, which may come to a number that it cannot have, or a rate of change is read.
     */
    boolean needsTrial() {
        return functions.builtins.contains("rate_of")
                || values.values().stream().anyMatch(value -> value.kind() != Value.Kind.RULED && !value.isLiteral());
    }

    private void write(String name) {
        Processes processes = new Processes(this, catalogue);
        List<String> defined = functions.lines();
        new Values(this, catalogue).declare();
        List<List<String>> changes = List.of(processes.flows(), processes.equations(), processes.events());
        Set<String> timed = spread(List.of(Formulas.CLOCK));
        Set<String> varying = spread(Stream.concat(
                        Stream.of(Formulas.CLOCK),
                        values.values().stream()
                                .filter(value -> value.kind() == Value.Kind.STATE || value.kind() == Value.Kind.STRUCK)
                                .map(Value::name))
                .toList());
        Map<Integer, List<String>> groups = new TreeMap<>();
        for (Value value : values.values()) {
            int group = value.kind() == Value.Kind.RULED
                    ? 3
                    : value.element() instanceof Compartment ? 0 : value.element() instanceof Species ? 1 : 2;
            String line = declaration(value, timed, varying);
            declarations.put(line, value);
            groups.computeIfAbsent(group, key -> new ArrayList<>()).add(line);
        }
        List<List<String>> paragraphs = new ArrayList<>();
        paragraphs.add(units.time().isEmpty() ? List.of() : List.of("time in [" + units.time() + "]"));
        paragraphs.addAll(groups.values());
        paragraphs.add(
                avogadro.isEmpty()
                        ? List.of()
                        : List.of(
                                "let " + avogadro + " = " + Digits.exact(Formulas.AVOGADRO) + " \"as SBML fixes it\""));
        paragraphs.add(defined);
        paragraphs.addAll(changes);
        paragraphs.removeIf(List::isEmpty);
        layOut(name, paragraphs);
    }

    private void layOut(String name, List<List<String>> paragraphs) {
        lines.addAll(units.lines());
        if (!lines.isEmpty()) {
            lines.add("");
        }
        describe();
        lines.add("model " + Typing.name(name) + (paragraphs.isEmpty() ? " {}" : " {"));
        for (int i = 0; i < paragraphs.size(); i++) {
            paragraphs.get(i).forEach(line -> lines.add("    " + line));
            lines.add(i + 1 < paragraphs.size() ? "" : "}");
        }
    }

    private void describe() {
        String title = catalogue.model.getName().equals(catalogue.document.id()) ? "" : catalogue.model.getName();
        List<String> wrapped = new ArrayList<>();
        for (String paragraph : List.of(
                title.strip().replaceFirst("(?<=[^.!?])$", "."),
                catalogue.document.description().replaceAll("(?U)\\s+", " ").replace(ORIGIN, ""),
                ORIGIN)) {
            StringBuilder line = new StringBuilder();
            for (String word : paragraph.replace("*/", "* /").strip().split("(?U)\\s+", -1)) {
                if (!line.isEmpty() && line.length() + word.length() > WIDEST) {
                    wrapped.add(line.toString());
                    line.setLength(0);
                }
                line.append(word.isEmpty() ? "" : " ").append(word);
            }
            if (!line.isEmpty()) {
                wrapped.add(line.toString());
            }
        }
        if (wrapped.size() == 1) {
            lines.add("/**" + wrapped.get(0) + " */");
        } else {
            lines.add("/**");
            wrapped.forEach(line -> lines.add(" *" + line));
            lines.add(" */");
        }
    }

    /** Some names, and all whose formulas follow them. */
    private Set<String> spread(List<String> sources) {
        Set<String> reached = new HashSet<>(sources);
        Deque<String> pending = new ArrayDeque<>(sources);
        while (!pending.isEmpty()) {
            readers.getOrDefault(pending.remove(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(pending::add);
        }
        return reached;
    }

    /** What nothing reads is declared so that it draws no warning, and so that results show it if it is of interest. */
    private String declaration(Value value, Set<String> timed, Set<String> varying) {
        boolean used = read.contains(value.name());
        boolean kept = !Collections.disjoint(varying, value.reads());
        boolean undefined = repairs.undefined().contains(value.name());
        boolean idle = value.isLiteral() && !(value.element() instanceof Species);
        String keyword =
                switch (value.kind()) {
                    case RULED -> "output";
                    case STATE -> "compartment";
                    case STRUCK ->
                        ((used || unbounded) && !(value.element() instanceof Species))
                                        || undefined
                                        || value.formula().text().matches("-?inf|undefined")
                                ? "parameter"
                                : "compartment";
                    case CONSTANT -> kept || (used && !undefined) ? "parameter" : idle ? "let" : "output";
                };
        boolean state = keyword.equals("compartment");
        boolean initial = state
                ? !Collections.disjoint(timed, value.reads())
                : keyword.equals("parameter") && (kept || undefined || !used);
        if (initial) {
            functions.builtins.add("initial");
        }
        String text = value.formula().text();
        boolean signed = state
                && (!(value.element() instanceof Species)
                        || text.startsWith("-")
                        || repairs.signed().contains(value.name()));
        return keyword + " " + names.typed(value.name()) + " = " + (initial ? "initial(" + text + ")" : text)
                + (value.unit().isEmpty() || (value.isLiteral() && text.endsWith(" [" + value.unit() + "]"))
                        ? ""
                        : " in [" + value.unit() + "]")
                + (signed ? hides("inf") ? " in -1e308 .. 1e308" : " in -inf .. inf" : "")
                + label(value.element());
    }

    static String label(SBase element) {
        String name = element.isSetName()
                ? element.getName().replaceAll("(?U)\\s+", " ").strip()
                : "";
        return name.isEmpty() || name.equals(element.getId()) ? "" : " " + Spelling.quoted(name);
    }

    void add(Value value) {
        values.put(value.name(), value);
        if (value.kind() == Value.Kind.RULED) {
            defines(value.name(), value.reads());
        }
        reads(value.reads());
    }

    /** Takes note of a formula that holds at all times. */
    void defines(String name, Set<String> reads) {
        reads.forEach(
                each -> readers.computeIfAbsent(each, key -> new ArrayList<>()).add(name));
        reads(reads);
    }

    void reads(Set<String> reads) {
        read.addAll(reads);
    }

    void differs(SBase element, String message, String advice) {
        notes.add(new Diagnostic(SbmlCodes.DIFFERS, catalogue.document.place(element), message, advice));
    }

    /** Whether an id hides one of the language's constants. */
    boolean hides(String constant) {
        return catalogue.values.containsKey(constant) || formals.contains(constant);
    }

    String avogadro() {
        avogadro = names.invent(formals.contains("avogadro") ? "avogadro_number" : "avogadro");
        return avogadro;
    }
}
