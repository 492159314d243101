package atoll.editing;

import atoll.catalogue.StudyKinds;
import atoll.study.Option;
import atoll.study.StudyKind;
import java.util.List;
import java.util.Optional;

/** Looks up what a kind of study declares. */
final class Studies {
    private Studies() {}

    static List<Option> options(String kind) {
        return StudyKinds.named(kind).map(StudyKind::options).orElse(List.of());
    }

    static Optional<Option> option(String kind, String name) {
        return options(kind).stream()
                .filter(option -> option.name().equals(name))
                .findFirst();
    }

    static String help(Option option) {
        return option.help()
                + (option.choices().isEmpty() ? "" : " One of: " + String.join(", ", option.choices()) + ".")
                + (option.fallback().isEmpty() ? "" : " Default: " + option.fallback() + ".");
    }
}
