package atoll.syntax;

import atoll.model.Typing;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.antlr.AntlrTokenToStringConverter;
import org.jspecify.annotations.Nullable;

/** Builds the EMF model for the parser, and takes the quotes off names and texts as it stores them. */
final class ElementFactory extends DefaultEcoreElementFactory implements IValueConverterService {
    private static final AntlrTokenToStringConverter TOKENS = new AntlrTokenToStringConverter();

    ElementFactory() {
        setConverterService(this);
    }

    @Override
    protected Object getTokenAsStringIfPossible(Object token) {
        return TOKENS.getTokenAsStringIfPossible(token);
    }

    @Override
    public Object toValue(String typed, String rule, @Nullable INode node) {
        return rule.endsWith("STRING") ? Spelling.text(typed) : rule.endsWith("Name") ? Spelling.name(typed) : typed;
    }

    @Override
    public String toString(Object value, String rule) {
        String text = value.toString();
        return rule.endsWith("STRING") ? Spelling.quoted(text) : rule.endsWith("Name") ? Typing.name(text) : text;
    }
}
