package atoll.exchange;

import atoll.diagnostic.Fault;
import atoll.sbml.Translation;
import atoll.source.SourceText;
import java.util.List;
import java.util.regex.Pattern;

/** SBML Level 2 and Level 3 core: one model in each file. JSBML is loaded only once such a file is found. */
final class SbmlImporter implements Importer {
    private static final Pattern ROOT = Pattern.compile("<(!DOCTYPE\\s+)?([\\w.-]+:)?sbml(?![\\w.:-])");

    @Override
    public String title() {
        return "SBML";
    }

    @Override
    public List<Imported> read(List<SourceText> sources) {
        return sources.stream()
                .filter(source -> isSbml(source.text()))
                .map(SbmlImporter::read)
                .toList();
    }

    private static Imported read(SourceText source) {
        String stem = source.name().replaceFirst("^.*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
        try {
            Translation translation = Translation.of(source, stem.replaceAll("[^\\p{L}\\p{N}_]", "_"));
            return new Imported(stem, translation.text(), List.of(source), translation.notes());
        } catch (Fault fault) {
            return new Imported(stem, "", List.of(source), List.of(fault.diagnostic()));
        }
    }

    /** Whether the first element is {@code sbml}, however the file goes on. */
    private static boolean isSbml(String text) {
        int at = text.indexOf('<');
        if (at < 0 || !text.substring(0, at).isBlank()) {
            return false;
        }
        while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!--", at))) {
            int end = text.indexOf(text.startsWith("<?", at) ? "?>" : "-->", at);
            at = end < 0 ? -1 : text.indexOf('<', end);
        }
        return at >= 0 && ROOT.matcher(text).region(at, text.length()).lookingAt();
    }
}
