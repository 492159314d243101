package atoll.editing;

import atoll.grammar.ast.PartDecl;
import atoll.syntax.Statements;
import atoll.syntax.Token;
import atoll.web.Kind;
import atoll.web.Listing;
import atoll.web.Trait;
import java.util.Optional;
import java.util.stream.Stream;

/** What fits inside a web's group or fleet. */
final class PartCompletions {
    private final Offers offers;
    private final Place place;

    PartCompletions(Offers offers) {
        this.offers = offers;
        place = offers.place;
    }

    /** Offers a group's own words if the caret is in one, and says whether nothing else fits. */
    boolean fill() {
        return partKind().map(this::insidePart).orElse(false);
    }

    /** The kind of the group or fleet that the caret is in. */
    private Optional<Kind> partKind() {
        return place.blocks().stream()
                .skip(1)
                .flatMap(heading ->
                        heading.stream().filter(token -> !token.is("override")).limit(1))
                .map(Token::text)
                .filter(Statements.PART_KEYWORDS::contains)
                .map(Kind::of)
                .findFirst();
    }

    private boolean insidePart(Kind kind) {
        if (place.statement().isEmpty()) {
            Trait.statable(kind)
                    .forEach(trait ->
                            offers.offer(trait.word(), "input", trait.help(), Role.PARAMETER, trait.word() + " = "));
            Listing.of(kind)
                    .forEach(list -> offers.offer(
                            list.word() + (list.isDriver() ? " (by prey)" : ""),
                            "list",
                            list.help(),
                            Role.KEYWORD,
                            list.word() + " "));
            return true;
        }
        Listing listing = Listing.of(kind).stream()
                .filter(list -> list.word().equals(place.token(0)))
                .findFirst()
                .orElse(null);
        if (listing != null
                && (place.statement().size() == 1 || (place.token(-1).equals(",") && place.openBracket() < 0))) {
            offers.values(entry -> entry.field() == null
                    && entry.declaration() instanceof PartDecl part
                    && listing.takes(Kind.of(part.getKeyword())));
            Stream.of(listing.outside())
                    .filter(word -> !word.isEmpty())
                    .forEach(word -> offers.offer(word, "outside the web", "", Role.KEYWORD, word));
            return true;
        }
        if (place.allows("Primary.text") && !place.token(-1).equals("[")) {
            Trait.statable(kind)
                    .forEach(
                            trait -> offers.offer(trait.word(), "its own", trait.help(), Role.PARAMETER, trait.word()));
        }
        return false;
    }
}
