package atoll.editing;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Span;
import atoll.grammar.ide.AtollIdeSetup;
import atoll.source.SourceText;
import atoll.syntax.ParsedFile;
import atoll.syntax.Parser;
import atoll.syntax.Spelling;
import atoll.syntax.Statements;
import atoll.syntax.Token;
import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistContext;
import org.eclipse.xtext.ide.editor.contentassist.antlr.ContentAssistContextFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.TextRegion;

/**
 * Where a caret is, and what the grammar allows there, as Xtext's content-assist parser finds it. That parser is given
 * only the caret's statement and the headings around it, so that an error elsewhere cannot mislead it.
 *
 * @param word the part of a word that is typed before the caret
 * @param statement the tokens before that, from the start of the statement
 * @param features what may come, as in {@code StudyDecl.kind}
 */
record Place(Span word, List<List<Token>> blocks, List<Token> statement, Set<String> keywords, Set<String> features) {
    /** Made on first use: nothing else needs the injector. */
    private static final class Xtext {
        static final Injector INJECTOR = new AtollIdeSetup().createInjectorAndDoEMFRegistration();
    }

    /** The place, unless the caret is in a comment, a text or a number. */
    static Optional<Place> of(ParsedFile file, int caret) {
        SourceText source = file.source();
        Token under = file.tokens().stream()
                .filter(token -> token.offset() < caret && caret <= token.end())
                .findFirst()
                .orElse(null);
        boolean closed = under != null
                && caret == under.end()
                && (under.kind() == Token.Kind.TEXT || under.text().endsWith("*/"));
        if (under != null && !under.isWord() && under.kind() != Token.Kind.SIGN && !closed) {
            return Optional.empty();
        }
        int start = under != null && under.isWord() ? under.offset() : caret;
        List<Token> before = new ArrayList<>(Parser.code(file.tokens()).stream()
                .filter(token -> token.end() <= start)
                .toList());
        int count = before.size();
        before.add(new Token(Token.Kind.NAME, "x", start));
        List<List<Token>> blocks = Statements.openBlocks(source, before, count);
        List<Token> statement = before.subList(Statements.start(source, before, count), count);
        String text = Stream.concat(blocks.stream().flatMap(List::stream), statement.stream())
                .map(token -> token.text() + " ")
                .collect(joining());
        Place place = new Place(source.span(start, caret - start), blocks, statement, new TreeSet<>(), new HashSet<>());
        follow(text).forEach(place::add);
        return Optional.of(place);
    }

    private static synchronized List<AbstractElement> follow(String text) {
        XtextResource resource = (XtextResource)
                Xtext.INJECTOR.getInstance(XtextResourceSet.class).createResource(URI.createURI("completion.atoll"));
        ExecutorService pool = com.google.common.util.concurrent.MoreExecutors.newDirectExecutorService();
        try {
            resource.load(
                    new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                    Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
            ContentAssistContextFactory factory = Xtext.INJECTOR.getInstance(ContentAssistContextFactory.class);
            factory.setPool(pool);
            ContentAssistContext[] contexts =
                    factory.create(text, new TextRegion(text.length(), 0), text.length(), resource);
            return Stream.of(contexts)
                    .filter(context -> context.getPrefix().isEmpty())
                    .flatMap(context -> context.getFirstSetGrammarElements().stream())
                    .toList();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private void add(AbstractElement element) {
        String rule = GrammarUtil.containingRule(element).getName();
        if (element instanceof Keyword keyword
                && !rule.endsWith("Name")
                && keyword.getValue().matches("[a-z]+")) {
            keywords.add(rule + "." + keyword.getValue());
        } else if (element instanceof Assignment assignment) {
            features.add(rule + "." + assignment.getFeature());
        }
    }

    boolean allows(String... wanted) {
        return Stream.of(wanted).anyMatch(features::contains);
    }

    /** The word at a place in the statement, counting from its end if negative; or empty. */
    String token(int place) {
        int index = place < 0 ? statement.size() + place : place;
        return index >= 0 && index < statement.size()
                ? Spelling.name(statement.get(index).text())
                : "";
    }

    /** The heading of the outermost block, or the statement itself at the level of the file. */
    String heading(int place) {
        List<Token> heading = blocks.isEmpty() ? statement : blocks.get(0);
        return place < heading.size() ? Spelling.name(heading.get(place).text()) : "";
    }

    /** The place in the statement of the innermost bracket that is open, or -1. */
    int openBracket() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < statement.size(); i++) {
            if (statement.get(i).is("(", "[")) {
                open.push(i);
            } else if (statement.get(i).is(")", "]")) {
                open.poll();
            }
        }
        return open.isEmpty() ? -1 : open.element();
    }
}
