package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.study.Option;
import atoll.study.StudyKind;
import java.util.List;

/** Whole declarations to fill in. */
final class Templates {
    private Templates() {}

    /** A template that is offered wherever its keyword may start a statement. */
    record Template(String keyword, String label, String text) {}

    static final List<Template> ALL = List.of(
            new Template("model", "model", "model ${Name} {\n    time in [${day}]\n\n    compartment ${x} = ${1}\n}"),
            new Template(
                    "model",
                    "model … extends (a variant)",
                    "model ${Name} extends ${Parent} {\n    override parameter ${name} = ${0}\n}"),
            new Template(
                    "web",
                    "web",
                    "web ${Name} {\n    time in [year]\n\n    producer ${algae} {\n        biomass = ${10} [t/km^2]\n        pb = ${100} [1/year]\n    }\n    detritus ${debris} {}\n}"),
            new Template(
                    "consumer",
                    "consumer",
                    "consumer ${name} {\n    biomass = ${1} [t/km^2]\n    pb = ${0.5} [1/year]\n    qb = ${3} [1/year]\n    eats ${prey} ${100}%\n}"),
            new Template(
                    "producer",
                    "producer",
                    "producer ${name} {\n    biomass = ${10} [t/km^2]\n    pb = ${100} [1/year]\n}"),
            new Template("detritus", "detritus", "detritus ${name} { biomass = ${10} [t/km^2] }"),
            new Template("fleet", "fleet", "fleet ${name} { lands ${group} ${0.1} [t/km^2/year] }"),
            new Template(
                    "stages",
                    "stages",
                    "stages ${species} {\n    k = ${0.2} [1/year]\n    ages ${young} 0 [month], ${adults} ${24} [month]\n}"),
            new Template("import", "import", "import \"${other.atoll}\""),
            new Template("unit", "unit", "unit ${individual}"),
            new Template("function", "function", "function ${name}(${x}) = ${formula}"),
            new Template("time", "time in", "time in [${day}]"),
            new Template("compartment", "compartment", "compartment ${name} = ${1} [${kg}]"),
            new Template("parameter", "parameter", "parameter ${name} = ${0.1} [${1/day}] \"${label}\""),
            new Template(
                    "parameter", "parameter with a range", "parameter ${name} = ${0.5} in ${0} .. ${1} \"${label}\""),
            new Template("time", "time in, from a date", "time in [${day}] from \"${2020-01-01}\""),
            new Template("series", "series", "series ${name} [${degC}] from \"${data.csv}\" column \"${column}\""),
            new Template("let", "let", "let ${name} = ${formula}"),
            new Template("rate", "rate", "rate ${name} = ${formula}"),
            new Template("output", "output", "output ${name} = ${formula}"),
            new Template("response", "response", "response ${feeding}(x) = holling2(x, max = ${max}, half = ${half})"),
            new Template("index", "index", "index ${patch} = ${north}, ${south}"),
            new Template(
                    "flow", "flow between compartments", "flow ${name}: ${source} -> ${target} at ${k} * ${source}"),
            new Template("flow", "flow in (growth)", "flow ${growth}: -> ${prey} at logistic(${prey}, ${r}, ${K})"),
            new Template("flow", "flow out (death)", "flow ${death}: ${predator} -> at ${d} * ${predator}"),
            new Template(
                    "flow",
                    "flow of feeding",
                    "flow ${predation}: ${predator} eats ${prey} by ${feeding}(${prey}) efficiency ${c}"),
            new Template("event", "event at a time", "event ${name} at ${10} { ${x} = ${x} / 2 }"),
            new Template("event", "event every period", "event ${name} every ${1} { ${x} = ${x} / 2 }"),
            new Template("event", "event when", "event ${name} when ${x} < ${1} { ${x} = ${10} }"),
            new Template("event", "event after a delay", "event ${name} when ${x} < ${1} after ${2} { ${x} = ${10} }"),
            new Template("expect", "expect", "expect ${column} = ${0} ± ${1e-6}"));

    /** A study of one kind, with the options that it needs. */
    static Template study(StudyKind kind, String model) {
        String options = kind.options().stream()
                .filter(Option::required)
                .map(option -> "    " + option.name() + " = ${" + option.name() + "}\n")
                .collect(joining());
        return new Template(
                "study",
                "study: " + kind.name(),
                "study ${name}: " + kind.name() + " ${" + model + "}"
                        + (options.isEmpty() ? "" : " {\n" + options + "}"));
    }
}
