package atoll.cli;

import static java.util.stream.Collectors.joining;

import atoll.explanation.Explanations;
import java.io.IOException;
import java.util.List;

/** {@code atoll explain}: the page of a diagnostic. */
final class ExplainCommand implements Command {
    @Override
    public String name() {
        return "explain";
    }

    @Override
    public String summary() {
        return "Explain an error or a warning, with a wrong and a right example.";
    }

    @Override
    public List<String> examples() {
        return List.of("atoll explain E302", "atoll explain");
    }

    @Override
    public void declare(Flags flags) {
        flags.words("CODE", "0..1", "The code in the message's brackets. With none, all codes are listed.");
    }

    @Override
    public int run(Given given, Terminal terminal) throws IOException {
        if (given.words().isEmpty()) {
            terminal.print(Explanations.all().stream()
                    .map(each -> each.code() + "  " + each.title())
                    .collect(joining("\n")));
        } else {
            String code = given.words().get(0);
            terminal.out()
                    .write(Explanations.of(code)
                            .orElseThrow(() ->
                                    new WrongUsage("there is no code '" + code + "'. 'atoll explain' lists them all."))
                            .plain());
        }
        return Main.SUCCESS;
    }
}
