package atoll.workbench.editor;

import static java.util.Objects.requireNonNull;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Fault;
import atoll.diagnostic.Span;
import atoll.editing.Document;
import atoll.editing.Refusal;
import atoll.workbench.session.Latest;
import atoll.workbench.session.Session;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.PreferenceStore;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.IStorageDocumentProvider;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.ide.IGotoMarker;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The editor of a model's file, inside the workspace or anywhere else. */
public final class ModelEditor extends TextEditor {
    public static final String ID = "atoll.workbench.editor";

    private static final String BRACKETS = "atoll.brackets";
    private static final String BRACKET_COLOUR = "atoll.brackets.colour";

    private final Follower follower = new Follower(this);
    private final Squiggles squiggles = new Squiggles(this);
    private final RunLinks runLinks = new RunLinks(this);
    private final Colouring colouring = new Colouring(this::viewer);
    private final Latest asker = new Latest("Reading the model");
    private final Runnable caretRested = follower::caretMoved;
    private @Nullable Checker checker;
    private @Nullable OutlinePage outline;

    public ModelEditor() {
        PreferenceStore own = new PreferenceStore();
        own.setValue(BRACKETS, true);
        own.setValue(BRACKET_COLOUR, "140,140,140");
        setPreferenceStore(new ChainedPreferenceStore(new IPreferenceStore[] {own, EditorsUI.getPreferenceStore()}));
        setSourceViewerConfiguration(new Configuration(this, getPreferenceStore(), colouring, squiggles));
        setKeyBindingScopes(new String[] {"atoll.workbench.editing"});
        setEditorContextMenuId("#AtollEditorContext");
    }

    public Session session() {
        return follower.session();
    }

    public ProjectionViewer viewer() {
        return (ProjectionViewer) getSourceViewer();
    }

    Checker checker() {
        return requireNonNull(checker);
    }

    boolean owns(Span span) {
        return span.file().equals(checker().path().toString());
    }

    @Override
    protected void doSetInput(IEditorInput given) throws CoreException {
        // A marker's link is only a signpost to the file.
        IEditorInput input = given instanceof IFileEditorInput linked && Markers.isLink(linked.getFile())
                ? Places.outside(linked.getFile().getLocationURI())
                : given;
        super.doSetInput(input);
        if (checker != null) {
            checker.dispose();
        }
        IDocument document = getDocumentProvider().getDocument(input);
        Path path = Places.file(input).orElseGet(() -> Path.of("untitled.atoll"));
        checker = new Checker(path, document, new Client());
    }

    /**
     * Eclipse would save every file as UTF-8, which spoils the accents of one whose encoding is only like Windows-1252.
     */
    @Override
    protected void performSave(boolean overwrite, IProgressMonitor monitor) {
        IEditorInput input = getEditorInput();
        Charset old = Places.file(input).flatMap(Encoding::legacy).orElse(null);
        if (old == null
                || !(getDocumentProvider() instanceof IStorageDocumentProvider provider)
                || !old.name().equalsIgnoreCase(provider.getEncoding(input))) {
            super.performSave(overwrite, monitor);
            return;
        }
        boolean fits = old.newEncoder()
                .canEncode(getDocumentProvider().getDocument(input).get());
        if (!fits
                && !MessageDialog.openConfirm(
                        getSite().getShell(),
                        "Save as UTF-8",
                        "'" + input.getName()
                                + "' was read as Windows-1252, which lacks some characters of this text. It will be saved as UTF-8, just as it looks here.")) {
            Optional.ofNullable(monitor).ifPresent(own -> own.setCanceled(true));
            return;
        }
        provider.setEncoding(input, fits ? old.name() : null);
        try {
            super.performSave(overwrite, monitor);
        } finally {
            provider.setEncoding(input, null);
        }
    }

    @Override
    protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
        ISourceViewer viewer =
                new ProjectionViewer(parent, ruler, getOverviewRuler(), isOverviewRulerVisible(), styles);
        SourceViewerDecorationSupport support = getSourceViewerDecorationSupport(viewer);
        support.setCharacterPairMatcher(new DefaultCharacterPairMatcher("(){}[]".toCharArray()));
        support.setMatchingCharacterPainterPreferenceKeys(BRACKETS, BRACKET_COLOUR);
        return viewer;
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        new ProjectionSupport(viewer(), getAnnotationAccess(), getSharedColors()).install();
        viewer().doOperation(ProjectionViewer.TOGGLE);
        StyledText text = viewer().getTextWidget();
        text.addPaintListener(event -> colouring.followTheme());
        text.addListener(SWT.FocusIn, event -> checker().refresh());
        text.addCaretListener(event -> text.getDisplay().timerExec(150, caretRested));
    }

    @Override
    protected void installCodeMiningProviders() {
        viewer().setCodeMiningProviders(new ICodeMiningProvider[] {runLinks});
    }

    @Override
    protected boolean isTabsToSpacesConversionEnabled() {
        return true;
    }

    @Override
    protected void editorContextMenuAboutToShow(IMenuManager menu) {
        menu.add(new Separator("model"));
        menu.add(new Separator(ITextEditorActionConstants.GROUP_EDIT));
        Stream.of(
                        ITextEditorActionConstants.QUICK_ASSIST,
                        ITextEditorActionConstants.CUT,
                        ITextEditorActionConstants.COPY,
                        ITextEditorActionConstants.PASTE)
                .forEach(action -> addAction(menu, ITextEditorActionConstants.GROUP_EDIT, action));
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> type) {
        if (type.equals(IContentOutlinePage.class)) {
            outline = outline == null
                            || outline.getControl() == null
                            || outline.getControl().isDisposed()
                    ? new OutlinePage(this)
                    : outline;
            return type.cast(outline);
        }
        if (type.equals(IGotoMarker.class)) {
            IGotoMarker go = marker -> {
                if (marker.getAttribute(Markers.OFFSET, -1) >= 0) {
                    selectAndReveal(marker.getAttribute(Markers.OFFSET, 0), marker.getAttribute(Markers.LENGTH, 0));
                } else {
                    super.getAdapter(IGotoMarker.class).gotoMarker(marker);
                }
            };
            return type.cast(go);
        }
        if (type.equals(Session.class) || type.equals(Path.class)) {
            return type.cast(type.equals(Session.class) ? session() : checker().path());
        }
        return super.getAdapter(type);
    }

    /** Runs the study at an offset, as its link does. */
    void run(int offset) {
        session().keep(false);
        selectAndReveal(offset, 0);
        run();
    }

    void run() {
        follower.run();
    }

    /** Asks the services something in the background. The answer is dropped if the text has changed meanwhile. */
    <T> void ask(Function<Document, T> question, Consumer<T> then) {
        IDocumentExtension4 document = (IDocumentExtension4) viewer().getDocument();
        long stamp = document.getModificationStamp();
        Checker source = checker();
        Supplier<Runnable> work = () -> {
            try {
                T answer = question.apply(source.analysis());
                return () -> then.accept(answer);
            } catch (Refusal | Fault refusal) {
                String message =
                        refusal instanceof Fault fault ? fault.diagnostic().message() : refusal.getMessage();
                return () -> MessageDialog.openError(getSite().getShell(), "Atoll", message);
            }
        };
        asker.submit(work, reply -> {
            if (viewer() != null && stamp == document.getModificationStamp()) {
                reply.run();
            }
        });
    }

    void complain(String message) {
        setStatusLineErrorMessage(message);
    }

    /** Marks what the text's check found, and what its last run did. */
    void mark(List<Diagnostic> ofRun) {
        checker().ready().ifPresent(checked -> {
            List<Diagnostic> all = Stream.concat(checked.diagnostics().stream(), ofRun.stream())
                    .distinct()
                    .toList();
            squiggles.show(
                    viewer(),
                    all.stream().filter(diagnostic -> owns(diagnostic.span())).toList());
            Markers.show(this, all);
        });
    }

    @Override
    public void dispose() {
        Display.getCurrent().timerExec(-1, caretRested);
        if (checker != null) {
            checker.dispose();
        }
        session().edited();
        Markers.show(this, List.of());
        super.dispose();
    }

    private final class Client implements Checker.Client {
        @Override
        public void changing(DocumentEvent event) {
            colouring.shift(event);
        }

        @Override
        public void edited() {
            session().edited();
        }

        @Override
        public void analysed(Checker.Checked checked) {
            if (viewer() != null && viewer().getDocument() != null) {
                colouring.show(checked.highlights(), checked.parses());
            }
        }

        @Override
        public void settled(Checker.Checked checked) {
            if (viewer() == null || viewer().getDocument() == null) {
                return;
            }
            follower.follow(true);
            mark(List.of());
            // Half-typed text has half the blocks, which would make the page jump about.
            if (checked.parses()) {
                Folding.update(viewer(), checked.folds());
                runLinks.update(viewer().getDocument(), checked.studies());
                viewer().updateCodeMinings();
                if (outline != null) {
                    outline.show(checked.outline());
                }
            }
        }
    }
}
