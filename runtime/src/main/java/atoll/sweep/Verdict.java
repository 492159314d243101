package atoll.sweep;

import atoll.study.Expectation;
import java.io.Serializable;

/**
 * Whether an {@code expect} line holds.
 *
 * @param detail what was found: the row that matches, or the nearest one
 */
public record Verdict(Expectation expectation, boolean passed, String detail) implements Serializable {}
