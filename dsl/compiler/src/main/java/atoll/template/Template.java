package atoll.template;

import static java.util.Objects.requireNonNull;

import atoll.model.Typing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A small model that already runs, for a new file. Its text is the resource of its name. */
public record Template(String name, String title) {
    /** The first is the usual one. */
    public static final List<Template> ALL = List.of(
            new Template("predator-prey", "A predator and its prey"),
            new Template("population", "One harvested population"),
            new Template("patches", "Patches joined by migration"),
            new Template("food-web", "A fished food web"));

    /** The text, with a name for its model. */
    public String text(String model) {
        try (InputStream stream = requireNonNull(Template.class.getResourceAsStream(name + ".atoll"))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("Starter", Typing.name(model));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
