package atoll.web;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The lines that give a number for each of some groups, such as {@code eats sprat 80%, krill 20%}. */
public enum Listing {
    EATS(
            "C",
            Dimension.PLAIN,
            Allowed.SHARE,
            "import",
            "Each food, with its share of the diet. 'import' is food from outside the web."),
    FATE(
            "CPDF",
            Dimension.PLAIN,
            Allowed.SHARE,
            "export",
            "The detritus groups that take its dead matter or discards. The rest is exported."),
    LANDS("F", Dimension.FLUX, Allowed.NOT_NEGATIVE, "", "What it lands of each group per time."),
    DISCARDS("F", Dimension.FLUX, Allowed.NOT_NEGATIVE, "", "What it kills and throws back of each group per time."),
    VULNERABILITY(
            "C", Dimension.PLAIN, Allowed.FROM_ONE, "", "The vulnerability of each of some prey to this predator."),
    HANDLING("C", Dimension.PLAIN, Allowed.FROM_ONE, "", "This predator's handling of each of some prey."),
    AGES("S", Dimension.TIME, Allowed.NOT_NEGATIVE, "", "Each stage, with the age at which it starts.");

    private final String kinds;
    private final Dimension dimension;
    private final Allowed allowed;
    private final String outside;
    private final String help;

    Listing(String kinds, Dimension dimension, Allowed allowed, String outside, String help) {
        this.kinds = kinds;
        this.dimension = dimension;
        this.allowed = allowed;
        this.outside = outside;
        this.help = help;
    }

    public static List<Listing> of(Kind kind) {
        return Stream.of(values())
                .filter(list -> list.kinds.indexOf(kind.name().charAt(0)) >= 0)
                .toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Dimension dimension() {
        return dimension;
    }

    public Allowed allowed() {
        return allowed;
    }

    /** The word that stands for what is outside the web, or empty. */
    public String outside() {
        return outside;
    }

    public String help() {
        return help;
    }

    /** Whether it moves the dynamics alone. */
    public boolean isDriver() {
        return this == VULNERABILITY || this == HANDLING;
    }

    /** Whether it can name a part of this kind. */
    public boolean takes(Kind kind) {
        return this == FATE ? kind == Kind.DETRITUS : this == AGES ? kind == Kind.CONSUMER : kind.isGroup();
    }
}
