package atoll.syntax;

import atoll.diagnostic.Diagnostic;
import atoll.grammar.ast.AtollFile;
import atoll.source.SourceText;
import java.util.List;

/**
 * A file's EMF model. Statements with syntax errors are left out of it, so that editors can work with the rest.
 *
 * @param tokens all of the text's, comments and unreadable statements included
 */
public record ParsedFile(SourceText source, AtollFile root, List<Token> tokens, List<Diagnostic> errors) {}
