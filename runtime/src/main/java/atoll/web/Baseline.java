package atoll.web;

/** The numbers of a group that the dynamics take from the balance, beyond those that have names in the language. */
enum Baseline {
    /** The biomass that counts as 1. */
    SCALE,
    CONSUMPTION,
    /** What it gains from one unit of food. */
    CONVERSION,
    /** What goes to detritus from one unit of food. */
    WASTE,
    PRIMARY_PRODUCTION,
    /** The rate at which it dies uneaten, or is left over. */
    LOSS,
    /** The share of that loss that follows its fate. */
    PASSING,
    MIGRATION,
    MATURATION,
    /** Its share of its species' eggs. */
    SPAWNING;

    double of(Budget budget) {
        double scale = budget.biomass > 0 ? budget.biomass : 1;
        double eaten = budget.consumption() * budget.diet;
        return switch (this) {
            case SCALE -> scale;
            case CONSUMPTION -> budget.consumption();
            case CONVERSION ->
                eaten > 0
                        ? (budget.production() - budget.primaryProduction() + budget.maturing - budget.matured) / eaten
                        : 0;
            case WASTE -> eaten > 0 ? budget.egestion() / eaten : 0;
            case PRIMARY_PRODUCTION -> budget.primaryProduction();
            case LOSS -> budget.biomass > 0 ? budget.unused() / scale : budget.pb;
            case PASSING -> budget.group().kind().isLiving() || budget.unused() >= 0 ? 1 : 0;
            case MIGRATION -> budget.emigration / scale;
            case MATURATION -> budget.maturing / scale;
            case SPAWNING -> budget.spawning;
        };
    }
}
