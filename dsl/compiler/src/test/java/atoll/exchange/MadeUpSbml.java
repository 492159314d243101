package atoll.exchange;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import atoll.compiler.Inline;
import atoll.diagnostic.Diagnostic;
import atoll.format.Formatter;
import atoll.source.SourceText;
import atoll.sweep.Outcome;
import atoll.sweep.Verdict;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Small made-up SBML files, with MathML written briefly as {@code [plus x 1]}. */
final class MadeUpSbml {
    private static final Pattern FORMULA = Pattern.compile("\\{([^}]*)}");
    private static final Pattern WORD = Pattern.compile("[\\[\\]]|<[^>]*/>|<cn.*?</cn>|[^\\s\\[\\]]+");
    private static final Set<String> WRAPPERS =
            Set.of("piecewise", "piece", "otherwise", "lambda", "bvar", "degree", "logbase", "semantics");

    private MadeUpSbml() {}

    /** A file of Level 3 Version 2. A formula stands in braces. */
    static String file(String body) {
        return file(3, 2, "", body);
    }

    static String file(int level, int version, String attributes, String body) {
        String uri = "http://www.sbml.org/sbml/level" + level + (level == 2 && version == 1 ? "" : "/version" + version)
                + (level == 3 ? "/core" : "");
        return "<?xml version='1.0' encoding='UTF-8'?>\n<sbml xmlns='%s' xmlns:sbml='%s' level='%d' version='%d'>\n<model id='M' %s>\n%s\n</model>\n</sbml>\n"
                .formatted(
                        uri,
                        uri,
                        level,
                        version,
                        attributes,
                        FORMULA.matcher(body).replaceAll(found -> math(found.group(1))));
    }

    private static String math(String brief) {
        StringBuilder xml = new StringBuilder("<math xmlns='http://www.w3.org/1998/Math/MathML'>");
        Deque<String> open = new ArrayDeque<>();
        boolean head = false;
        for (String word :
                WORD.matcher(brief).results().map(found -> found.group()).toList()) {
            if (head) {
                open.push(WRAPPERS.contains(word) ? word : "apply");
                xml.append('<').append(open.element()).append('>');
                xml.append(WRAPPERS.contains(word) ? "" : word.matches("[@'].*") ? leaf(word) : "<" + word + "/>");
            } else if (word.equals("]")) {
                xml.append("</").append(open.pop()).append('>');
            } else if (!word.equals("[")) {
                xml.append(leaf(word));
            }
            head = word.equals("[");
        }
        return xml + "</math>";
    }

    /** {@code @time} is a symbol, and {@code 'f} the name of a function. */
    private static String leaf(String word) {
        if (word.startsWith("@")) {
            return "<csymbol encoding='text' definitionURL='http://www.sbml.org/sbml/symbols/" + word.substring(1)
                    + "'>x</csymbol>";
        }
        return word.startsWith("<")
                ? word
                : word.matches("-?\\d.*") ? "<cn>" + word + "</cn>" : "<ci>" + word.replace("'", "") + "</ci>";
    }

    /** Parameters such as {@code k=1}. */
    static String parameters(String... settings) {
        return Stream.of(settings)
                .map(each -> "<parameter id='" + each.replace("=", "' value='") + "' constant='false'/>")
                .collect(joining("\n", "<listOfParameters>", "</listOfParameters>"));
    }

    static Importer.Imported imported(String xml) {
        return Formats.read(List.of(new SourceText("made-up.xml", xml)))
                .models()
                .get(0);
    }

    /**
     * Imports a file, which must give a formatted model with no diagnostics, whose values at a time are as expected.
     */
    static Importer.Imported holds(String xml, double time, String expected) {
        Importer.Imported model = imported(xml);
        assertThat(Inline.codes(model.text())).as(model.text()).isEmpty();
        assertThat(Formatter.format(new SourceText("", model.text()))).isEqualTo(model.text());
        String shown = Stream.of(expected.split(", "))
                .map(item -> item.substring(0, item.indexOf(" = ")))
                .collect(joining(", "));
        String items =
                Stream.of(expected.split(", ")).map(item -> item + " ± 1e-8").collect(joining(", "));
        Outcome outcome = Inline.perform(model.text()
                + "study s: simulate M { until = %s  show = %s  expect time = %s, %s }"
                        .formatted(time, shown, time, items));
        assertThat(outcome.result().diagnostics()).as(model.text()).noneMatch(Diagnostic::isError);
        assertThat(outcome.verdicts()).as(model.text()).isNotEmpty().allMatch(Verdict::passed);
        return model;
    }

    static List<String> codes(Importer.Imported model) {
        return model.notes().stream().map(note -> note.code().id()).toList();
    }
}
