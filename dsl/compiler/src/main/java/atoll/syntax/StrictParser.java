package atoll.syntax;

import static java.util.Objects.requireNonNull;

import atoll.grammar.ast.AstPackage;
import atoll.grammar.parser.antlr.AtollAntlrTokenFileProvider;
import atoll.grammar.parser.antlr.internal.InternalAtollLexer;
import atoll.grammar.parser.antlr.internal.InternalAtollParser;
import atoll.grammar.services.AtollGrammarAccess;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.BitSet;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.IntStream;
import org.antlr.runtime.RecognitionException;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.jspecify.annotations.Nullable;

/**
 * Xtext's generated parser, stopping at the first token that cannot be read. It is wired by hand, because making the
 * language's injector would take a third of a cold start.
 */
final class StrictParser extends InternalAtollParser {
    /** The EMF model of a text; or, if there is none, the offset at which reading stopped. */
    record Attempt(@Nullable EObject root, int stop) {}

    private static final AtollGrammarAccess GRAMMAR = loadGrammar();
    private static final AntlrTokenDefProvider TOKENS = new AntlrTokenDefProvider();

    static {
        TOKENS.setAntlrTokenFileProvider(new AtollAntlrTokenFileProvider());
        TOKENS.getTokenDefMap();
    }

    private StrictParser(Lookahead tokens) {
        super(tokens, GRAMMAR);
        setSemanticModelBuilder(new ElementFactory());
        setNodeModelBuilder(new NodeModelBuilder());
        setTokenTypeMap(TOKENS.getTokenDefMap());
    }

    private static AtollGrammarAccess loadGrammar() {
        requireNonNull(AstPackage.eINSTANCE);
        Resource.Factory.Registry.INSTANCE
                .getExtensionToFactoryMap()
                .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
        return new AtollGrammarAccess(new GrammarProvider("atoll.grammar.Atoll", XtextResourceSet::new));
    }

    static void load() {
        requireNonNull(GRAMMAR);
    }

    static Attempt attempt(String rule, String text) {
        Lookahead tokens = new Lookahead(text);
        try {
            return new Attempt(new StrictParser(tokens).parse(rule).getRootASTElement(), -1);
        } catch (RecognitionException unreadable) {
            return new Attempt(null, tokens.furthest);
        } catch (WrappedException wrapped) {
            if (wrapped.getCause() instanceof Stop) {
                return new Attempt(null, tokens.furthest);
            }
            throw wrapped;
        }
    }

    @Override
    public void recover(IntStream input, RecognitionException cause) {
        throw new Stop();
    }

    @Override
    protected Object recoverFromMismatchedToken(IntStream input, int type, BitSet follow) {
        throw new Stop();
    }

    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stop() {
            super(null, null, false, false);
        }
    }

    /** Xtext's lexer hides what it cannot cut, such as a text that is never closed. This one hands it to the parser. */
    private static final class StrictLexer extends InternalAtollLexer {
        StrictLexer(String text) {
            super(new ANTLRStringStream(text));
        }

        @Override
        public org.antlr.runtime.Token nextToken() {
            var token = super.nextToken();
            if (token.getType() == org.antlr.runtime.Token.INVALID_TOKEN_TYPE) {
                token.setType(RULE_ANY_OTHER);
                token.setChannel(DEFAULT_TOKEN_CHANNEL);
            }
            return token;
        }
    }

    /**
     * Remembers the furthest token looked at. ANTLR blames the start of a failed decision; the mistake is at its end.
     */
    private static final class Lookahead extends XtextTokenStream {
        private final int length;
        private int furthest;

        Lookahead(String text) {
            super(new StrictLexer(text), TOKENS);
            length = text.length();
            setInitialHiddenTokens("RULE_WS", "RULE_ML_COMMENT", "RULE_SL_COMMENT");
        }

        @Override
        @SuppressWarnings("checkstyle:MethodName")
        public int LA(int ahead) {
            int type = super.LA(ahead);
            furthest = Math.max(furthest, type == EOF ? length : ((CommonToken) LT(ahead)).getStartIndex());
            return type;
        }
    }
}
