package atoll.editing;

/** A stretch of text to colour. */
public record Highlight(int offset, int length, Role role, boolean declaration) {}
