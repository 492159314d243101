package atoll.workbench.results;

import static java.util.stream.Collectors.joining;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.sweep.Outcome;
import atoll.sweep.Verdict;
import atoll.workbench.look.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/**
 * A study's verdicts, diagnostics and notes, a line each. A click on one goes to its place in the text, or copies a
 * listing.
 */
final class Findings {
    private record Line(String mark, Tone tone, String text, Span span) {}

    private static final String COPY = "Click to copy ";

    private final StyledText text;
    private List<Line> lines = List.of();

    Findings(Composite parent, Consumer<Span> reveal) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setMargins(8, 4, 8, 4);
        text.setCaret(null);
        text.getVerticalBar().setVisible(false);
        text.setLineSpacing(2);
        // The dark theme's own grey on grey is hard to read.
        text.addPaintListener(event -> {
            if (!text.getBackground().equals(Tone.PAPER.on(parent))
                    || !text.getForeground().equals(Tone.INK.on(parent))) {
                text.setBackground(Tone.PAPER.on(parent));
                text.setMarginColor(Tone.PAPER.on(parent));
                text.setForeground(Tone.INK.on(parent));
            }
        });
        text.addLineStyleListener(event -> lineAt(event.lineOffset).ifPresent(line -> {
            int length = line.mark().isEmpty()
                    ? event.lineText.length()
                    : line.mark().length();
            int weight = line.mark().isEmpty() ? SWT.NORMAL : SWT.BOLD;
            event.styles = new StyleRange[] {
                new StyleRange(event.lineOffset, length, line.tone().on(text), null, weight)
            };
        }));
        text.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && text.getSelectionCount() == 0) {
                lineAt(text.getCaretOffset()).ifPresent(line -> act(line, reveal));
            }
        });
    }

    private void act(Line line, Consumer<Span> reveal) {
        if (line.mark().equals(COPY)) {
            Clipboard clipboard = new Clipboard(text.getDisplay());
            clipboard.setContents(new Object[] {line.text() + "\n"}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
            int row = lines.indexOf(line);
            text.setSelection(
                    text.getOffsetAtLine(row),
                    text.getOffsetAtLine(row) + text.getLine(row).length());
        } else {
            reveal.accept(line.span());
        }
    }

    StyledText control() {
        return text;
    }

    private Optional<Line> lineAt(int offset) {
        return lines.stream().skip(text.getLineAtOffset(offset)).findFirst();
    }

    /** Shows an outcome's lines, and says whether there are any. */
    boolean show(@Nullable Outcome outcome) {
        List<Line> next = new ArrayList<>();
        if (outcome != null) {
            for (Verdict verdict : outcome.verdicts()) {
                String line = verdict.expectation().text() + (verdict.passed() ? "" : " — " + verdict.detail());
                Span span = verdict.expectation().span();
                next.add(
                        verdict.passed()
                                ? new Line("Passed ", Tone.GOOD, line, span)
                                : new Line("Failed ", Tone.BAD, line, span));
            }
            for (Diagnostic diagnostic : outcome.result().diagnostics()) {
                if (outcome.verdicts().stream()
                        .noneMatch(verdict -> verdict.detail().equals(diagnostic.message()))) {
                    next.add(new Line(
                            diagnostic.isError() ? "Error " : "Warning ",
                            diagnostic.isError() ? Tone.BAD : Tone.WARNING,
                            diagnostic.message() + " " + diagnostic.advice(),
                            diagnostic.span()));
                }
            }
            for (String note : outcome.result().notes()) {
                boolean listing = note.contains("\n");
                next.add(
                        listing ? 0 : next.size(),
                        new Line(listing ? COPY : "", listing ? Tone.GOOD : Tone.QUIET, note, Span.NONE));
            }
        }
        lines = next;
        String all = next.stream()
                .map(line -> line.mark()
                        + line.text().replaceAll("(?s)\\R.*\\R", " … ").replaceAll("\\R", " "))
                .collect(joining("\n"));
        if (!all.equals(text.getText())) {
            text.setText(all);
        }
        return !next.isEmpty();
    }
}
