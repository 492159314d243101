package atoll.scope;

import atoll.web.Allowed;
import atoll.web.Dimension;
import atoll.web.Listing;
import atoll.web.Trait;

/** What a name is to a web. */
public sealed interface WebField {
    /** The group or fleet that has it; empty for a default of the whole web. */
    String part();

    String name();

    Dimension dimension();

    Allowed allowed();

    /** Whether it moves the dynamics alone, and so may follow time or the state. */
    boolean isDriver();

    String help();

    /** A name such as {@code cod.pb}. */
    record Single(String part, Trait trait) implements WebField {
        @Override
        public String name() {
            return part.isEmpty() ? trait.word() : part + "." + trait.word();
        }

        @Override
        public Dimension dimension() {
            return trait.dimension();
        }

        @Override
        public Allowed allowed() {
            return trait.allowed();
        }

        @Override
        public boolean isDriver() {
            return trait.use() == Trait.Use.DRIVER;
        }

        @Override
        public String help() {
            return trait.help();
        }
    }

    /** A name such as {@code cod.eats.sprat}. */
    record Listed(String part, Listing listing, String target) implements WebField {
        @Override
        public String name() {
            return part + "." + listing.word() + "." + target;
        }

        @Override
        public Dimension dimension() {
            return listing.dimension();
        }

        @Override
        public Allowed allowed() {
            return listing.allowed();
        }

        @Override
        public boolean isDriver() {
            return listing.isDriver();
        }

        @Override
        public String help() {
            return listing.help();
        }
    }
}
