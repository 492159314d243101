package atoll.workbench.editor;

import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.encoding.TextFile;
import atoll.source.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;

/** Tells Eclipse a file's encoding as the command line would find it, so that saving spoils no accent. */
public final class Encoding implements ITextContentDescriber {
    /** The encoding of a file that is not Unicode, which saving should keep. */
    static Optional<Charset> legacy(Path file) {
        try {
            return Optional.of(TextFile.read(file, Limits.FILE_MEGABYTES, Span.NONE)
                            .charset())
                    .filter(charset -> !charset.name().startsWith("UTF"));
        } catch (Fault unreadable) {
            return Optional.empty();
        }
    }

    @Override
    public int describe(InputStream contents, @Nullable IContentDescription description) throws IOException {
        if (description == null) {
            return VALID;
        }
        TextFile file;
        try {
            file = TextFile.decode(contents.readNBytes(Limits.FILE_MEGABYTES << 20), Span.NONE);
        } catch (Fault notText) {
            return INDETERMINATE;
        }
        byte[] mark = Map.of(
                        StandardCharsets.UTF_8, IContentDescription.BOM_UTF_8,
                        StandardCharsets.UTF_16LE, IContentDescription.BOM_UTF_16LE,
                        StandardCharsets.UTF_16BE, IContentDescription.BOM_UTF_16BE)
                .get(file.charset());
        if (file.marked() && mark != null) {
            description.setProperty(IContentDescription.BYTE_ORDER_MARK, mark);
        } else {
            description.setProperty(IContentDescription.CHARSET, file.charset().name());
        }
        return VALID;
    }

    @Override
    public int describe(Reader contents, @Nullable IContentDescription description) {
        return VALID;
    }

    @Override
    public QualifiedName[] getSupportedOptions() {
        return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
    }
}
