package atoll.ensemble;

/** A way to move a {@link History} through time between events. */
interface Stepper {
    /** Starts on a new history. */
    void begin();

    /** Takes note that an event has changed the state. */
    void refresh();

    void useParameters(double[] values);

    /** Moves on to a time; or less far, to where a condition of an event has changed. */
    void advance(double until);
}
