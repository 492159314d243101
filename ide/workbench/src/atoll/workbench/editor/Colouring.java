package atoll.workbench.editor;

import atoll.editing.Highlight;
import atoll.editing.Role;
import atoll.workbench.look.Tone;
import atoll.workbench.session.Latest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension2;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;

/** Colours the text from the last analysis, whose places it moves along with each edit until the next one comes. */
final class Colouring implements IPresentationDamager, IPresentationRepairer {
    /** What can be told without parsing, and is no name. */
    static final Set<Role> LEXICAL = Set.of(Role.KEYWORD, Role.COMMENT, Role.DOCUMENTATION, Role.NUMBER, Role.TEXT);

    private final Supplier<ITextViewer> viewer;
    private List<Highlight> highlights = new ArrayList<>();
    private boolean dark;

    Colouring(Supplier<ITextViewer> viewer) {
        this.viewer = viewer;
    }

    void followTheme() {
        if (dark != Tone.isDark(viewer.get().getTextWidget())) {
            dark = !dark;
            Latest.onUiThread(viewer.get()::invalidateTextPresentation);
        }
    }

    /** Takes new colours. While the text does not parse, names have none, and keep those that they had. */
    void show(List<Highlight> found, boolean parses) {
        TreeMap<Integer, Highlight> merged = new TreeMap<>();
        found.forEach(highlight -> merged.put(highlight.offset(), highlight));
        for (Highlight earlier : parses ? List.<Highlight>of() : highlights) {
            Map.Entry<Integer, Highlight> before = merged.lowerEntry(end(earlier));
            if (!LEXICAL.contains(earlier.role()) && (before == null || end(before.getValue()) <= earlier.offset())) {
                merged.put(earlier.offset(), earlier);
            }
        }
        replace(List.copyOf(merged.values()));
    }

    private void replace(List<Highlight> next) {
        List<Highlight> old = highlights;
        highlights = next;
        int most = Math.min(old.size(), next.size());
        int head = 0;
        while (head < most && old.get(head).equals(next.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < most && old.get(old.size() - 1 - tail).equals(next.get(next.size() - 1 - tail))) {
            tail++;
        }
        int from = head == 0 ? 0 : end(next.get(head - 1));
        int to = tail == 0
                ? viewer.get().getDocument().getLength()
                : next.get(next.size() - tail).offset();
        if (head + tail < Math.max(old.size(), next.size())) {
            ((ITextViewerExtension2) viewer.get()).invalidateTextPresentation(from, to - from);
        }
    }

    private static int end(Highlight highlight) {
        return highlight.offset() + highlight.length();
    }

    @Override
    public void setDocument(IDocument document) {}

    @Override
    public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
        return new Region(
                event.getOffset(), event.getText() == null ? 0 : event.getText().length());
    }

    /** Moves the colours for an edit that is about to be made. Letters typed at a word's end take its colour. */
    void shift(DocumentEvent event) {
        int added = event.getText() == null ? 0 : event.getText().length();
        int from = event.getOffset();
        int to = from + event.getLength();
        int growth = added - event.getLength();
        boolean word = added > 0 && event.getText().chars().allMatch(Character::isLetterOrDigit);
        List<Highlight> moved = new ArrayList<>(highlights.size());
        for (Highlight old : highlights) {
            if (end(old) < from || (end(old) == from && !word)) {
                moved.add(old);
            } else if (old.offset() >= to) {
                moved.add(new Highlight(old.offset() + growth, old.length(), old.role(), old.declaration()));
            } else if (old.offset() <= from && to <= end(old) && old.length() + growth > 0) {
                moved.add(new Highlight(old.offset(), old.length() + growth, old.role(), old.declaration()));
            }
        }
        highlights = moved;
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
        int done = damage.getOffset();
        int limit = damage.getOffset() + damage.getLength();
        for (Highlight highlight : highlights) {
            int from = Math.max(done, highlight.offset());
            int to = Math.min(limit, end(highlight));
            if (from < to) {
                plain(presentation, done, from);
                presentation.addStyleRange(style(highlight, from, to - from));
                done = to;
            }
        }
        plain(presentation, done, limit);
    }

    private static void plain(TextPresentation presentation, int from, int to) {
        if (from < to) {
            presentation.addStyleRange(new StyleRange(from, to - from, null, null));
        }
    }

    private StyleRange style(Highlight highlight, int offset, int length) {
        Role role = highlight.role();
        Tone tone =
                switch (role) {
                    case KEYWORD -> Tone.PURPLE;
                    case COMMENT, DOCUMENTATION -> Tone.QUIET;
                    case TEXT -> Tone.OLIVE;
                    case UNIT -> Tone.TEAL;
                    case COMPARTMENT -> Tone.BLUE;
                    case PARAMETER -> Tone.ORANGE;
                    case FLOW, EVENT -> Tone.GOOD;
                    default -> Tone.INK;
                };
        int font =
                switch (role) {
                    case COMMENT, DOCUMENTATION, LOCAL -> SWT.ITALIC;
                    default -> highlight.declaration() ? SWT.BOLD : SWT.NORMAL;
                };
        return new StyleRange(offset, length, tone.on(viewer.get().getTextWidget()), null, font);
    }
}
