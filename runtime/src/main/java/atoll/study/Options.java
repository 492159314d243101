package atoll.study;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.expression.Expr;
import atoll.expression.Ref;
import atoll.model.Scenario;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The options of one study, with the declared defaults for those that it leaves out. */
public record Options(Map<String, OptionValue> given) implements Serializable {
    public static final Options NONE = new Options(Map.of());

    public Options with(String name, OptionValue value) {
        Map<String, OptionValue> changed = new LinkedHashMap<>(given);
        changed.put(name, value);
        return new Options(changed);
    }

    public boolean has(Option option) {
        return given.containsKey(option.name());
    }

    /** Where the option is written, or another place if it is not. */
    public Span span(Option option, Span otherwise) {
        OptionValue value = given.get(option.name());
        return value == null ? otherwise : value.span();
    }

    /**
     * A numeric option in a scenario, unless it has neither a value nor a default.
     *
     * @throws Fault if it is outside the option's limits
     */
    public OptionalDouble number(Option option, Scenario scenario) {
        if (given.get(option.name()) instanceof OptionValue.Numeric numeric) {
            double value = scenario.value(numeric.value());
            Optional<String> allowed = option.refuses(value);
            if (allowed.isPresent()) {
                throw new Fault(
                        StudyCodes.BAD_OPTION_VALUE,
                        numeric.span(),
                        "'" + option.name() + "' cannot be " + Words.number(value) + ".",
                        "Give " + allowed.get() + ".");
            }
            return OptionalDouble.of(value);
        }
        String text = option.fallback();
        if (text.isEmpty()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                text.endsWith("%") ? Double.parseDouble(text.replace("%", "e-2")) : Double.parseDouble(text));
    }

    /** Whether a number was written as a percentage. */
    public boolean isShare(Option option) {
        return given.get(option.name()) instanceof OptionValue.Numeric numeric
                ? numeric.share()
                : option.fallback().endsWith("%");
    }

    /** A word, text or path; empty if it has neither a value nor a default. */
    public String word(Option option) {
        return words(option).stream().findFirst().orElse("");
    }

    public List<String> words(Option option) {
        if (given.get(option.name()) instanceof OptionValue.Text text) {
            return text.words();
        }
        return option.fallback().isEmpty() ? List.of() : List.of(option.fallback());
    }

    public List<Quantity> quantities(Option option) {
        return given.get(option.name()) instanceof OptionValue.Quantities list ? list.quantities() : List.of();
    }

    public Optional<Quantity> quantity(Option option) {
        return quantities(option).stream().findFirst();
    }

    public List<Spread> spreads(Option option) {
        return given.get(option.name()) instanceof OptionValue.Spreads list ? list.spreads() : List.of();
    }

    public List<Observed> observed(Option option) {
        return given.get(option.name()) instanceof OptionValue.Data data ? data.observed() : List.of();
    }

    public Map<Ref, Expr> settings(Option option) {
        return given.get(option.name()) instanceof OptionValue.Settings settings ? settings.values() : Map.of();
    }
}
