package atoll.web;

/** One group's numbers at the balance, in the web's units. Amounts are per time. Only the balance writes them. */
public final class Budget {
    private final Part group;
    double biomass = Double.NaN;
    double pb = Double.NaN;
    double qb = Double.NaN;
    double ee = Double.NaN;
    double level = 1;
    double predation;
    double landings;
    double discards;
    double maturing;
    double matured;
    double spawning;
    final double accumulation;
    final double emigration;
    final double unassimilated;
    final double autotrophy;
    final double habitat;
    final double diet;

    Budget(Part group, double[] parameters) {
        this.group = group;
        accumulation = group.number(Trait.ACCUMULATION, parameters);
        emigration = group.number(Trait.EMIGRATION, parameters) - group.number(Trait.IMMIGRATION, parameters);
        unassimilated = group.number(Trait.UNASSIMILATED, parameters);
        autotrophy = group.kind() == Kind.PRODUCER ? 1 : group.number(Trait.AUTOTROPHY, parameters);
        habitat = group.number(Trait.HABITAT, parameters);
        diet = group.total(Listing.EATS, parameters);
    }

    public Part group() {
        return group;
    }

    /** A number that the balance can solve for. */
    public double get(Trait trait) {
        return switch (trait) {
            case BIOMASS -> biomass;
            case HABITAT_BIOMASS -> biomass / habitat;
            case PB -> pb;
            case QB -> qb;
            case EE -> ee;
            case EFFICIENCY -> qb > 0 ? pb / qb : Double.NaN;
            case OTHER_MORTALITY -> biomass > 0 ? unused() / biomass : 0;
            case TROPHIC_LEVEL -> level;
            default -> throw new IllegalArgumentException(trait.word());
        };
    }

    public double biomass() {
        return biomass;
    }

    /** For detritus, all that flows in. */
    public double production() {
        return biomass * pb;
    }

    public double primaryProduction() {
        return autotrophy * production();
    }

    /** The share of its production that does not come from food: all of it for producers and detritus. */
    public double basalShare() {
        return group.kind() == Kind.CONSUMER ? autotrophy : 1;
    }

    public double consumption() {
        return biomass * qb;
    }

    /** What its predators eat of it. */
    public double predation() {
        return predation;
    }

    public double landings() {
        return landings;
    }

    public double discards() {
        return discards;
    }

    public double caught() {
        return landings + discards;
    }

    public double accumulation() {
        return accumulation;
    }

    /** Emigration less immigration. */
    public double emigration() {
        return emigration;
    }

    /** All that the web accounts for. */
    public double used() {
        return predation + caught() + accumulation + emigration;
    }

    /** What dies uneaten, or what is left over of detritus. */
    public double unused() {
        return production() - used();
    }

    public double egestion() {
        return unassimilated * consumption();
    }

    public double respiration() {
        return group.kind() == Kind.CONSUMER ? consumption() - egestion() - (1 - autotrophy) * production() : 0;
    }

    /** What goes to detritus or is exported, by the group's fate. */
    public double deadMatter() {
        return group.kind() == Kind.DETRITUS ? Math.max(0, unused()) : unused() + egestion();
    }
}
