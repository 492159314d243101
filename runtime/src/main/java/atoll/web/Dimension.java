package atoll.web;

/** What a web's number measures, which fixes its unit. */
public enum Dimension {
    PLAIN,
    BIOMASS,
    /** Per time. */
    RATE,
    /** Biomass per time. */
    FLUX,
    TIME
}
