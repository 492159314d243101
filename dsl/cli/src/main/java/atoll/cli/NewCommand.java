package atoll.cli;

import static java.util.stream.Collectors.joining;

import atoll.table.AtomicFile;
import atoll.template.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** {@code atoll new}: a first model, from a template. */
final class NewCommand implements Command {
    private static final String IF_TAKEN = "Choose another name.";

    @Override
    public String name() {
        return "new";
    }

    @Override
    public String summary() {
        return "Start a model file from a template that already runs.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll new lake.atoll", "atoll new bay.atoll --template food-web");
    }

    @Override
    public void declare(Flags flags) {
        flags.words("FILE", "0..1", "The file to write, which names the model. By default, model.atoll.")
                .value(
                        "--template",
                        String.join("|", names()),
                        Template.ALL.stream().map(Template::title).collect(joining(". ")) + ". By default, the first.");
    }

    private static List<String> names() {
        return Template.ALL.stream().map(Template::name).toList();
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        Template template =
                Template.ALL.get(names().indexOf(given.choice("--template", names().toArray(String[]::new))));
        String typed = given.words().isEmpty() ? "model" : given.words().get(0);
        if (typed.matches("(?s)(.*[/\\\\])?\\.{0,2}")) {
            throw new WrongUsage("'" + typed + "' names no file. Give one, as in: atoll new lake.atoll");
        }
        Path file = Given.path(typed.toLowerCase(Locale.ROOT).endsWith(".atoll") ? typed : typed + ".atoll");
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw AtomicFile.exists(file, IF_TAKEN);
        }
        AtomicFile.create(Map.of(file, template.text(modelName(file))), IF_TAKEN);
        terminal.print(
                "Wrote " + file + ". Try: atoll run " + (file.toString().contains(" ") ? "\"" + file + "\"" : file));
        return Main.SUCCESS;
    }

    /** The model of "coral-reef.atoll" is CoralReef. */
    private static String modelName(Path file) {
        String name = Pattern.compile("(\\p{L})([\\p{L}\\d]*)")
                .matcher(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""))
                .results()
                .map(word -> word.group(1).toUpperCase(Locale.ROOT) + word.group(2))
                .collect(joining());
        return name.isEmpty() ? "Model" : name;
    }
}
