package atoll.report;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives out the names of one folder's files. They are safe on every system, and differ even where case is ignored. */
public final class FileNames {
    private static final int LONGEST = 60;
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)");

    private final Set<String> taken = new HashSet<>();

    /** A name like the one wanted, with a number added if that is taken. The extension includes its dot. */
    public String claim(String wanted, String extension) {
        String stem = safe(wanted);
        String name = stem + extension;
        for (int n = 2; !taken.add(name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT)); n++) {
            name = stem + "-" + n + extension;
        }
        return name;
    }

    private static String safe(String wanted) {
        String plain = Normalizer.normalize(wanted, Normalizer.Form.NFC)
                .replaceAll("[^\\p{L}\\p{N}_ -]", "_")
                .strip();
        try {
            plain = Path.of(plain).toString();
        } catch (InvalidPathException outsideTheLocale) {
            plain = plain.replaceAll("\\P{ASCII}", "_");
        }
        plain = plain.substring(
                0, plain.offsetByCodePoints(0, Math.min(LONGEST, plain.codePointCount(0, plain.length()))));
        return plain.isEmpty() || DEVICE.matcher(plain).matches() ? plain + "_" : plain;
    }
}
