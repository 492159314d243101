package atoll.editing;

import atoll.diagnostic.Edit;
import atoll.source.SourceText;
import java.util.List;
import java.util.stream.Stream;

/** Makes a text that is being typed readable enough to complete in. */
final class Repairs {
    private Repairs() {}

    /** A half-typed heading can hide a file's declarations, so the likeliest repairs are tried. */
    static Document readable(Document document, Place place) {
        if (document.scope().file().errors().isEmpty()
                || !document.scope().file().root().getEntries().isEmpty()) {
            return document;
        }
        SourceText source = document.source();
        int line = place.word().line();
        String filled = source.edited(List.of(new Edit(place.word(), "x")));
        String blanked = source.edited(List.of(
                new Edit(source.span(source.lineStart(line), source.line(line).length()), "")));
        String cut = source.text()
                        .substring(
                                0,
                                place.statement().isEmpty()
                                        ? place.word().offset()
                                        : place.statement().get(0).offset())
                + "}".repeat(place.blocks().size());
        return Stream.of(filled, blanked, blanked + "\n}", cut)
                .map(document::withText)
                .filter(repaired -> !repaired.scope().file().root().getEntries().isEmpty())
                .findFirst()
                .orElse(document);
    }
}
