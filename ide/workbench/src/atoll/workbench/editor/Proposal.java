package atoll.workbench.editor;

import atoll.editing.Completion;
import atoll.editing.Role;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;

/** One completion. Tab then moves between its placeholders. */
final class Proposal implements PlainProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");

    private final ITextViewer viewer;
    private final Completion completion;
    private @Nullable Point selection;

    Proposal(ITextViewer viewer, Completion completion) {
        this.viewer = viewer;
        this.completion = completion;
    }

    @Override
    public void apply(IDocument document) {
        apply(viewer, '\0', 0, viewer.getSelectedRange().x);
    }

    @Override
    public void apply(ITextViewer target, char trigger, int keys, int caret) {
        IDocument document = viewer.getDocument();
        int from = completion.replace().offset();
        try {
            String indent = Places.indent(document, from);
            Matcher parts = PLACEHOLDER.matcher(
                    completion.text().replace("\n", TextUtilities.getDefaultLineDelimiter(document) + indent));
            StringBuilder text = new StringBuilder();
            Map<String, LinkedPositionGroup> groups = new LinkedHashMap<>();
            while (parts.find()) {
                String name = parts.group(1);
                parts.appendReplacement(text, Matcher.quoteReplacement(name));
                groups.computeIfAbsent(name, absent -> new LinkedPositionGroup())
                        .addPosition(new LinkedPosition(document, from + text.length() - name.length(), name.length()));
            }
            // A name in quotes replaces the closing quote too, where that is there already.
            String rest = document.get(
                    caret,
                    document.getLineOffset(document.getLineOfOffset(caret))
                            + document.getLineLength(document.getLineOfOffset(caret))
                            - caret);
            int closing = completion.role() == Role.TEXT
                            && caret > from
                            && rest.chars().filter(c -> c == '"').count() % 2 == 1
                    ? rest.indexOf('"') + 1
                    : 0;
            document.replace(
                    from, caret - from + closing, parts.appendTail(text).toString());
            selection = link(groups.values(), from + text.length());
        } catch (BadLocationException outdated) {
            viewer.getTextWidget().getDisplay().beep();
        }
    }

    private Point link(Collection<LinkedPositionGroup> groups, int exit) throws BadLocationException {
        if (groups.isEmpty()) {
            return new Point(exit, 0);
        }
        LinkedModeModel model = new LinkedModeModel();
        for (LinkedPositionGroup group : groups) {
            model.addGroup(group);
        }
        model.forceInstall();
        LinkedModeUI mode = new EditorLinkedModeUI(model, viewer);
        mode.setExitPosition(viewer, exit, 0, Integer.MAX_VALUE);
        mode.enter();
        return new Point(
                mode.getSelectedRegion().getOffset(), mode.getSelectedRegion().getLength());
    }

    @Override
    public boolean validate(IDocument document, int caret, @Nullable DocumentEvent event) {
        try {
            String typed = document.get(
                            completion.replace().offset(),
                            caret - completion.replace().offset())
                    .replaceAll("[`\"]", "");
            return completion.label().toLowerCase(Locale.ROOT).contains(typed.toLowerCase(Locale.ROOT));
        } catch (BadLocationException before) {
            return false;
        }
    }

    @Override
    public @Nullable Point getSelection(IDocument document) {
        return selection;
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
        return completion.documentation().isEmpty() ? null : completion.documentation();
    }

    @Override
    public String getDisplayString() {
        return completion.label();
    }

    @Override
    public StyledString getStyledDisplayString() {
        return new StyledString(completion.label()).append("   " + completion.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public Image getImage() {
        return OutlinePage.icon(completion.role());
    }

    @Override
    public void selected(ITextViewer target, boolean toggled) {}

    @Override
    public void unselected(ITextViewer target) {}
}
