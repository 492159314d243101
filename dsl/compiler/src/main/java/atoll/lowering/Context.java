package atoll.lowering;

import atoll.diagnostic.Code;
import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.grammar.ast.Call;
import atoll.grammar.ast.Expression;
import atoll.grammar.ast.FunctionDecl;
import atoll.grammar.ast.ModelDecl;
import atoll.measure.UnitReader;
import atoll.scope.Library;
import atoll.scope.Links;
import atoll.scope.Variant;
import atoll.source.Limits;
import atoll.source.Problems;
import atoll.syntax.Ast;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** What the parts of one variant's lowering share: each other, where to report, and the work that is left to spend. */
final class Context {
    final Variant variant;
    final Links links;
    final UnitReader unitReader;
    final Conversions units;
    final Expressions expressions = new Expressions(this);
    final Arithmetic arithmetic = new Arithmetic(this);
    final Calls calls = new Calls(this);
    final Indices indices = new Indices(this);
    final Values values = new Values(this);
    final Flows flows = new Flows(this);
    final Changes changes = new Changes(this);
    final WebValues web = new WebValues(this);
    final Map<EObject, SeriesRows> seriesRows = new HashMap<>();

    private final Map<EObject, Span> spans = new HashMap<>();
    private final Map<EObject, Span> names = new HashMap<>();
    private final Map<EObject, String> texts = new HashMap<>();
    private Problems problems;
    private long work;
    private boolean spoilt;

    Context(Variant variant, Links links, UnitReader unitReader, Problems problems) {
        this.variant = variant;
        this.links = links;
        this.unitReader = unitReader;
        this.problems = problems;
        this.units = new Conversions(this, UnitSurvey.of(variant, links, unitReader, problems));
    }

    Problems problems() {
        return problems;
    }

    /** Starts a new piece of work, such as a study, on the lowered model. */
    void reportTo(Problems other) {
        problems = other;
        work = 0;
        spoilt = false;
    }

    /** Notes that a term is broken. Its error may have been reported elsewhere, as a file's function's or unit's is. */
    Term spoil() {
        spoilt = true;
        return Term.ERROR;
    }

    boolean isSpoilt() {
        return spoilt;
    }

    /** The variant in whose text a part stands: this one, or one that it extends. */
    Optional<Variant> writer(EObject part) {
        Optional<ModelDecl> owner = Ast.enclosing(part, ModelDecl.class);
        Optional<Variant> writer = Optional.of(variant);
        while (writer.isPresent() && !owner.equals(writer.map(Variant::declaration))) {
            writer = writer.get().parent();
        }
        return writer;
    }

    Term lower(Expression expression, Bindings bindings) {
        return expressions.lower(expression, bindings);
    }

    /** Counts work, so that a short text cannot expand without end. */
    void spend(long terms, EObject part) {
        work += terms;
        if (work > Limits.TERMS) {
            throw tooLarge(part);
        }
    }

    static Fault tooLarge(EObject part) {
        return Limits.exceeded(
                Ast.span(part),
                "The model is too large once its index sets and functions are expanded",
                Limits.TERMS,
                "terms",
                "Use smaller sets, or name a repeated part once with 'let'.");
    }

    /** Spans and texts are kept, because each element of an indexed declaration asks for the same ones. */
    Span span(EObject part) {
        return spans.computeIfAbsent(part, Ast::span);
    }

    Span nameSpan(EObject part) {
        return names.computeIfAbsent(part, Ast::nameSpan);
    }

    String text(EObject part) {
        return texts.computeIfAbsent(part, Ast::text);
    }

    /**
     * What a run blames for an undefined value: the operation, or the user's call of the library function that has it.
     */
    Span blame(EObject part, Bindings bindings) {
        Call site = bindings.site();
        return span(site != null && Library.holds(part) ? site : part);
    }

    Term error(Code code, EObject part, Bindings bindings, String message, String advice) {
        return report(new Diagnostic(code, span(part), message, advice), bindings);
    }

    Term report(Diagnostic diagnostic, Bindings bindings) {
        Call site = bindings.site();
        if (site == null) {
            problems.add(diagnostic);
        } else {
            String definition = links.declaration(site) instanceof FunctionDecl function
                    ? " It is defined as: " + Ast.text(function).replaceFirst("^function ", "")
                    : "";
            problems.add(
                    diagnostic.code(),
                    span(site),
                    "In this call of '" + site.getName() + "': " + diagnostic.message(),
                    "Check the arguments." + definition);
        }
        return Term.ERROR;
    }
}
