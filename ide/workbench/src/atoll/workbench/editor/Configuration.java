package atoll.workbench.editor;

import atoll.editing.Role;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;

/** Plugs the editing services into a source viewer. */
final class Configuration extends TextSourceViewerConfiguration {
    private static final int INDENT = 4;

    private final ModelEditor editor;
    private final Colouring colouring;
    private final Squiggles squiggles;

    Configuration(ModelEditor editor, IPreferenceStore preferences, Colouring colouring, Squiggles squiggles) {
        super(preferences);
        this.editor = editor;
        this.colouring = colouring;
        this.squiggles = squiggles;
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
        PresentationReconciler reconciler = new PresentationReconciler();
        reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        return reconciler;
    }

    /** There is none, as the inherited one checks spelling. */
    @Override
    public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
        return null;
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
        ContentAssistant assistant = new ContentAssistant(true);
        assistant.setContentAssistProcessor(new Completions(editor), IDocument.DEFAULT_CONTENT_TYPE);
        assistant.enableAutoActivation(true);
        assistant.setAutoActivationDelay(200);
        assistant.enableColoredLabels(true);
        assistant.setInformationControlCreator(Note::control);
        return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
        QuickAssistAssistant assistant = new QuickAssistAssistant();
        assistant.setQuickAssistProcessor(squiggles);
        return assistant;
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
        return new Hints();
    }

    @Override
    public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
        return new IHyperlinkDetector[] {this::links};
    }

    private IHyperlink @Nullable [] links(ITextViewer viewer, IRegion region, boolean several) {
        int offset = region.getOffset();

        return editor.checker().ready().stream()
                .flatMap(checked -> checked.highlights().stream())
                .filter(name -> name.offset() <= offset
                        && offset < name.offset() + name.length()
                        && (name.role() == Role.TEXT || !Colouring.LEXICAL.contains(name.role())))
                .map(name -> new IHyperlink[] {new Link(editor, new Region(name.offset(), name.length()))})
                .findFirst()
                .orElse(null);
    }

    @Override
    public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
        return new IAutoEditStrategy[] {Configuration::indent};
    }

    /** A new line keeps the indent and adds to it after an opening brace; a closing brace takes that back. */
    private static void indent(IDocument document, DocumentCommand command) {
        try {
            int start = document.getLineInformationOfOffset(command.offset).getOffset();
            String before = document.get(start, command.offset - start);
            if (List.of(document.getLegalLineDelimiters()).contains(String.valueOf(command.text))) {
                command.text += Places.indent(document, command.offset)
                        + " ".repeat(before.strip().endsWith("{") ? INDENT : 0);
            } else if ("}".equals(command.text) && before.isBlank() && before.endsWith(" ".repeat(INDENT))) {
                command.offset -= INDENT;
                command.length += INDENT;
            }
        } catch (BadLocationException outside) {
            command.doit = false;
        }
    }

    @Override
    public int getTabWidth(ISourceViewer viewer) {
        return INDENT;
    }

    private final class Hints implements ITextHover, ITextHoverExtension {
        @Override
        @SuppressWarnings("deprecation") // It is still the one method that a hover must have.
        public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
            List<String> parts = new ArrayList<>(squiggles.explain(region.getOffset()));
            editor.checker()
                    .analysis()
                    .hover(region.getOffset())
                    .ifPresent(hover -> parts.add((hover.heading() + "\n" + String.join("\n", hover.lines())).strip()));
            return parts.isEmpty() ? null : String.join("\n\n", parts);
        }

        @Override
        public IRegion getHoverRegion(ITextViewer viewer, int offset) {
            return new Region(offset, 0);
        }

        @Override
        public IInformationControlCreator getHoverControlCreator() {
            return Note::control;
        }
    }

    private record Link(ModelEditor editor, IRegion region) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return region;
        }

        @Override
        public String getTypeLabel() {
            return "Declaration";
        }

        @Override
        public String getHyperlinkText() {
            return "Go to the declaration";
        }

        @Override
        public void open() {
            Commands.definition(editor, region.getOffset());
        }
    }
}
