package atoll.compiler;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.diagnostic.Words;
import atoll.grammar.ast.ModelDecl;
import atoll.grammar.ast.OptionSpec;
import atoll.grammar.ast.Setting;
import atoll.grammar.ast.StudyDecl;
import atoll.grammar.ast.SweepSpec;
import atoll.lowering.StudyText;
import atoll.scope.NameCodes;
import atoll.source.Problems;
import atoll.source.SourceText;
import atoll.study.Option;
import atoll.study.Study;
import atoll.study.StudyKind;
import atoll.syntax.Ast;
import atoll.syntax.Parser;
import atoll.syntax.Spelling;
import atoll.syntax.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * A study that is asked for by flags or through the API. Its values are written as in the language.
 *
 * @param model empty for the file's first
 * @param base a study of the file that the rest adds to
 * @param settings such as {@code r = 0.9}
 * @param sweeps such as {@code r in 0.7 .. 1 step 0.01}
 * @param options values by name; quotes are optional
 */
public record StudyRequest(
        StudyKind kind,
        String model,
        @Nullable StudyDecl base,
        List<String> settings,
        List<String> sweeps,
        Map<String, String> options) {
    /**
     * What became of a request.
     *
     * @param texts those of its pieces, which its diagnostics point into
     */
    public record Answer(Optional<Study> study, List<Diagnostic> diagnostics, List<SourceText> texts) {}

    /** A study of a model with nothing set. */
    public static StudyRequest of(StudyKind kind, String model) {
        return new StudyRequest(kind, model, null, List.of(), List.of(), Map.of());
    }

    public Answer lower(Compilation file) {
        Problems problems = new Problems();
        List<SourceText> texts = new ArrayList<>();
        try {
            ModelDecl declaration = model(file);
            StudyText start = base != null
                    ? StudyText.of(base)
                    : new StudyText(
                            kind.name(), "", List.of(), List.of(), List.of(), List.of(), Ast.nameSpan(declaration));
            List<Setting> set = settings.stream()
                    .map(text -> piece("--set", text, Setting.class, texts))
                    .toList();
            List<SweepSpec> swept = sweeps.stream()
                    .map(text -> piece("--for", text, SweepSpec.class, texts))
                    .toList();
            List<OptionSpec> given = options.entrySet().stream()
                    .map(option -> piece(
                            "--" + option.getKey(),
                            optionText(option.getKey(), option.getValue()),
                            OptionSpec.class,
                            texts))
                    .toList();
            Set<String> replaced = Stream.concat(
                            set.stream().map(Setting::getTarget), swept.stream().map(SweepSpec::getTarget))
                    .map(Ast::text)
                    .collect(Collectors.toSet());
            StudyText text = new StudyText(
                    start.name(),
                    start.description(),
                    merge(start.settings(), old -> replaced.contains(Ast.text(old.getTarget())), set),
                    merge(start.sweeps(), old -> replaced.contains(Ast.text(old.getTarget())), swept),
                    merge(start.options(), old -> options.containsKey(old.getName()), given),
                    start.expectations(),
                    start.span());
            return new Answer(file.study(text, kind, declaration, problems), problems.sorted(), texts);
        } catch (Fault fault) {
            return new Answer(Optional.empty(), List.of(fault.diagnostic()), texts);
        }
    }

    private static <T> List<T> merge(List<T> old, Predicate<T> replaced, List<T> added) {
        return Stream.concat(old.stream().filter(replaced.negate()), added.stream())
                .toList();
    }

    private ModelDecl model(Compilation file) {
        List<ModelDecl> visible = file.files().main().visible(ModelDecl.class);
        List<String> names = visible.stream().map(ModelDecl::getName).toList();
        String wanted = Spelling.name(model);
        Span span = Span.whole(file.source().name());
        if (names.isEmpty()) {
            throw new Fault(NameCodes.UNKNOWN_NAME, span, "This file has no model.", "Add one: model Name { … }");
        }
        if (!wanted.isEmpty() && !names.contains(wanted)) {
            throw new Fault(Suggestions.unknown(
                    NameCodes.UNKNOWN_NAME,
                    Span.NONE,
                    wanted,
                    names,
                    "There is no model named '" + wanted + "'.",
                    "The file has " + Words.quoted(names, "and") + "."));
        }
        return visible.get(wanted.isEmpty() ? 0 : names.indexOf(wanted));
    }

    private String optionText(String name, String value) {
        String bare = value.strip().replaceFirst("^\"([^\"]*)\"$", "$1");
        Option.Type type = kind.options().stream()
                .filter(option -> option.name().equals(name))
                .map(Option::type)
                .findFirst()
                .orElse(Option.Type.NUMBER);
        return name + " = "
                + switch (type) {
                    case TEXT, FILE, WORD -> Spelling.quoted(bare);
                    case SETTINGS, MATCHES -> bare.startsWith("(") ? bare : "(" + bare + ")";
                    default -> bare;
                };
    }

    private static <T extends EObject> T piece(String flag, String text, Class<T> type, List<SourceText> texts) {
        long earlier = texts.stream()
                .filter(other -> other.name().split(" ", -1)[0].equals(flag))
                .count();
        SourceText source = new SourceText(earlier == 0 ? flag : flag + " (" + (earlier + 1) + ")", text);
        texts.add(source);
        return DeepStack.call(() -> Parser.piece(source, type));
    }
}
