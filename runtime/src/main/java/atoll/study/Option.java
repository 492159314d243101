package atoll.study;

import atoll.diagnostic.Words;
import atoll.model.Interval;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * An option of a kind of study, declared once.
 *
 * @param help what it does, in a sentence, with the default where that is not a plain value
 * @param fallback the default as the language writes it (a number, a share such as {@code 50%}, or a word), or empty
 * @param choices the words that a {@link Type#WORD} may be
 * @param unitOf for {@link Type#AMOUNT}, the option whose quantity gives the unit
 * @param limits the numbers that are allowed
 */
public record Option(
        String name,
        Type type,
        String help,
        String fallback,
        boolean required,
        List<String> choices,
        String unitOf,
        Interval limits)
        implements Serializable {
    /** What an option holds. */
    public enum Type {
        /** A plain number. */
        NUMBER,
        /** A whole number. */
        COUNT,
        /** A time or a duration, in the model's unit of time. */
        TIME,
        /** A number in the unit of another option's quantity, or a share of it written as a percentage. */
        AMOUNT,
        /** One of some words. */
        WORD,
        /** Some of some words, separated by commas. */
        WORDS,
        /** Text in quotes. */
        TEXT,
        /** A path in quotes, relative to the model's file. */
        FILE,
        /** One expression over the model. */
        QUANTITY,
        /** Expressions separated by commas. An indexed name stands for all of its elements. */
        QUANTITIES,
        /** Like {@link #QUANTITIES}, but a name that the model lacks is a column of the results. */
        COLUMNS,
        /** Something that is true or false, over the model. */
        CONDITION,
        /** The name of one parameter. */
        PARAMETER,
        /** The name of one compartment. */
        COMPARTMENT,
        /** Names of parameters or compartments, separated by commas. */
        INPUTS,
        /** Like {@link #INPUTS}, but each may stand in a distribution: {@code normal(r, mean = 1, sd = 0.1)}. */
        SPREADS,
        /** Expressions with the names that a table gives them: {@code (prey = "Hares", predator / 2 = "Lynx")}. */
        MATCHES,
        /**
         * Values for parameters or compartments: {@code (H = 1000, P = 0)}. A number alone is for a model's only
         * compartment.
         */
        SETTINGS;

        /** Whether it is one number, and so can be swept. */
        public boolean isNumeric() {
            return this == NUMBER || this == COUNT || this == TIME || this == AMOUNT;
        }
    }

    public static Option of(String name, Type type, String help) {
        return new Option(
                name, type, help, "", false, List.of(), "", new Interval(-Double.MAX_VALUE, Double.MAX_VALUE));
    }

    public Option byDefault(String value) {
        return new Option(name, type, help, value, required, choices, unitOf, limits);
    }

    public Option mandatory() {
        return new Option(name, type, help, fallback, true, choices, unitOf, limits);
    }

    public Option among(String... words) {
        return new Option(name, type, help, fallback, required, List.of(words), unitOf, limits);
    }

    public Option inUnitOf(Option other) {
        return new Option(name, type, help, fallback, required, choices, other.name, limits);
    }

    public Option within(double low, double high) {
        return new Option(name, type, help, fallback, required, choices, unitOf, new Interval(low, high));
    }

    public Option positive() {
        return within(Double.MIN_VALUE, Double.MAX_VALUE);
    }

    /** What the allowed numbers are, if this is not one of them. */
    public Optional<String> refuses(double value) {
        boolean whole = type != Type.COUNT || value == Math.rint(value);
        if (whole && value >= limits.low() && value <= limits.high()) {
            return Optional.empty();
        }
        String number = type == Type.COUNT ? "a whole number" : "a finite number";
        String low = limits.low() == Double.MIN_VALUE
                ? " above 0"
                : limits.low() == -Double.MAX_VALUE ? "" : " from " + Words.number(limits.low());
        return Optional.of(
                number + low + (limits.high() == Double.MAX_VALUE ? "" : " up to " + Words.number(limits.high())));
    }
}
