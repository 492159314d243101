package atoll.sbml;

import atoll.diagnostic.Span;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of SBML core. JSBML passes over any others, and over values that it cannot read, with no more than a log
 * entry.
 */
final class Vocabulary {
    static final String MATHML = "http://www.w3.org/1998/Math/MathML";
    static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

    /** Each element with the elements that it may hold, apart from notes and annotations. */
    private static final Map<String, Set<String>> CHILDREN = table("""
            sbml model
            model listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes \
            listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules listOfConstraints \
            listOfReactions listOfEvents
            listOfFunctionDefinitions functionDefinition
            listOfUnitDefinitions unitDefinition
            unitDefinition listOfUnits
            listOfUnits unit
            listOfCompartments compartment
            listOfSpecies species
            listOfParameters parameter
            listOfLocalParameters localParameter
            listOfInitialAssignments initialAssignment
            listOfRules assignmentRule rateRule algebraicRule
            listOfConstraints constraint
            listOfReactions reaction
            reaction listOfReactants listOfProducts listOfModifiers kineticLaw
            listOfReactants speciesReference
            listOfProducts speciesReference
            speciesReference stoichiometryMath
            kineticLaw math listOfParameters listOfLocalParameters
            listOfEvents event
            event trigger delay priority listOfEventAssignments
            listOfEventAssignments eventAssignment
            functionDefinition math
            initialAssignment math
            assignmentRule math
            rateRule math
            stoichiometryMath math
            trigger math
            delay math
            priority math
            eventAssignment math""");

    /** Each element with the attributes that bear on the model, apart from its id and name. */
    private static final Map<String, Set<String>> ATTRIBUTES = table("""
            model substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits conversionFactor
            unit kind exponent scale multiplier offset
            compartment spatialDimensions size units constant
            species compartment initialAmount initialConcentration substanceUnits hasOnlySubstanceUnits \
            boundaryCondition constant conversionFactor
            parameter value units constant
            localParameter value units
            initialAssignment symbol
            assignmentRule variable
            rateRule variable
            reaction reversible fast
            speciesReference species stoichiometry constant
            event useValuesFromTriggerTime
            trigger initialValue persistent
            eventAssignment variable""");

    private static final Map<String, Set<String>> REQUIRED = table("""
            functionDefinition id
            unitDefinition id
            unit kind
            compartment id
            species id compartment
            parameter id
            localParameter id
            initialAssignment symbol
            assignmentRule variable
            rateRule variable
            reaction id
            speciesReference species
            eventAssignment variable""");

    /** What has no bearing on any number. */
    static final Set<String> IDLE_ELEMENTS =
            words("notes annotation listOfCompartmentTypes listOfSpeciesTypes listOfModifiers");

    static final Set<String> IDLE_ATTRIBUTES = words(
            "metaid sboTerm outside compartmentType speciesType charge spatialSizeUnits compartment timeUnits substanceUnits");

    /** The elements whose ids share the model's namespace and become names. */
    static final Set<String> NAMED =
            words("functionDefinition compartment species parameter localParameter reaction speciesReference event");

    static final Set<String> NUMBERS = words(
            "exponent scale multiplier offset spatialDimensions size initialAmount initialConcentration value stoichiometry");
    static final Set<String> TRUTHS = words(
            "constant hasOnlySubstanceUnits boundaryCondition reversible fast useValuesFromTriggerTime initialValue persistent");

    static final Set<String> CONSTANTS = words("true false pi exponentiale infinity notanumber");
    static final Set<String> OPERATORS = words("""
            plus minus times divide power root abs exp ln log floor ceiling factorial quotient rem max min \
            eq neq gt lt geq leq and or xor not implies sin cos tan sec csc cot sinh cosh tanh sech csch coth \
            arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth""");

    private static final Pattern ID = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Vocabulary() {}

    static boolean holds(String parent, String child) {
        return CHILDREN.getOrDefault(parent, Set.of()).contains(child);
    }

    static boolean has(String element, String attribute) {
        return ATTRIBUTES.getOrDefault(element, Set.of()).contains(attribute);
    }

    static Set<String> required(String element) {
        return REQUIRED.getOrDefault(element, Set.of());
    }

    static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** A number as XML Schema writes it. */
    static double number(String text, Span place) {
        return switch (text.toUpperCase(Locale.ROOT)) {
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            case "NAN" -> Double.NaN;
            default -> {
                if (!DECIMAL.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
                    throw SbmlCodes.invalid(place, "Expected a number here, but found " + quote(text) + ".");
                }
                yield Double.parseDouble(text);
            }
        };
    }

    static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "…" : text).replaceAll("\\s+", " ") + "'";
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    private static Map<String, Set<String>> table(String lines) {
        return lines.lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(row -> row[0], row -> words(row[1])));
    }
}
