package atoll.web;

import java.util.Locale;

/** What a web is made of. */
public enum Kind {
    CONSUMER,
    PRODUCER,
    DETRITUS,
    FLEET,
    /** A species whose life stages are groups. */
    STAGES;

    public static Kind of(String keyword) {
        return valueOf(keyword.toUpperCase(Locale.ROOT));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isLiving() {
        return this == CONSUMER || this == PRODUCER;
    }

    public boolean isGroup() {
        return isLiving() || this == DETRITUS;
    }
}
