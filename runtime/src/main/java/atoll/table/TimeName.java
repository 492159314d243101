package atoll.table;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that people give a column of times, the surest first. */
enum TimeName {
    TIME("time|times|zeit|temps|tiempo|tempo|tijd|tid|elapsed|elapsed time|time step|timestep"),
    DATE("dates?|datum|fecha|dato|date ?/? ?time|time ?stamp|(sample|sampling|survey|event) ?date|zeitpunkt"),
    YEAR("years?|yr|jahre?|années?|annee|años?|anno|ano|jaar|år|decimal year"),
    MONTH("months?|monate?|mois|mes|mese|maand"),
    WEEK("weeks?|wochen?|semaines?"),
    DAY("days?|tage?|jours?|días?|dia|giorno|dag|doy|day of year"),
    HOUR("hours?|stunden?|heures?"),
    MINUTE("minutes?"),
    SECOND("seconds?"),
    LETTER("t|generations?");

    @SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
    private final Pattern spellings;

    TimeName(String spellings) {
        this.spellings = Pattern.compile(spellings);
    }

    static Optional<TimeName> of(String heading) {
        String key = Heading.key(Heading.of(heading).name()).replaceFirst("^# ?", "");
        return Stream.of(values())
                .filter(name -> name.spellings.matcher(key).matches())
                .findFirst()
                .or(() -> key.matches("time (in )?(s|h|d|yr|(second|minute|hour|day|week|month|year)s?)")
                        ? Optional.of(TIME)
                        : Optional.empty());
    }

    /** The unit that a heading such as "days" or "time_days" implies, or empty. */
    static String unit(Heading heading) {
        TimeName name = of(heading.text()).orElse(LETTER);
        String key = Heading.key(heading.name());
        return switch (name) {
            case TIME ->
                key.startsWith("time ") && !key.equals("time step") ? key.substring(key.lastIndexOf(' ') + 1) : "";
            case DATE, LETTER -> "";
            default -> name.name().toLowerCase(Locale.ROOT);
        };
    }
}
