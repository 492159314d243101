package atoll.lowering;

import atoll.diagnostic.Code;

/** What can be wrong in how a model or a study uses a table. */
final class DataCodes {
    static final Code START_DATE = new Code("E926");
    static final Code BAD_SERIES = new Code("E927");
    static final Code TIME_TWICE = new Code("E928");
    static final Code WRONG_UNIT = new Code("E929");
    static final Code UNIT_NOT_USED = new Code("W930");
    static final Code PERIOD_GUESSED = new Code("W931");
    static final Code NOTHING_MATCHES = new Code("E932");
    static final Code LEFT_OUT = new Code("W933");
    static final Code BAD_WEIGHT = new Code("E934");
    static final Code GAP_CODE = new Code("W935");
    static final Code TIME_IN_DOUBT = new Code("W936");
    static final Code PASSED_OVER = new Code("W937");

    private DataCodes() {}
}
