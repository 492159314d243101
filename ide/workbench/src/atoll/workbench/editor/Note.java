package atoll.workbench.editor;

import static java.util.stream.Collectors.joining;

import atoll.workbench.look.Tone;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControl;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.graphics.Drawable;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/** The box of a hover or a completion's help. Its text is wrapped, and is never read as HTML. */
final class Note
        implements DefaultInformationControl.IInformationPresenter,
                DefaultInformationControl.IInformationPresenterExtension {
    private static final int WIDEST = 720;
    private static final int MARGIN = 16;

    static IInformationControl control(Shell parent) {
        DefaultInformationControl control = new DefaultInformationControl(parent, (String) null, new Note());
        control.setBackgroundColor(Tone.SELECTED.on(parent));
        control.setForegroundColor(Tone.INK.on(parent));
        return control;
    }

    @Override
    public String updatePresentation(Drawable surface, String text, TextPresentation styles, int width, int height) {
        TextLayout layout = new TextLayout(Display.getCurrent());
        layout.setFont(JFaceResources.getDialogFont());
        layout.setText(text);
        layout.setWidth(Math.max(200, Math.min(WIDEST, width) - MARGIN));
        int[] starts = layout.getLineOffsets();
        layout.dispose();
        return IntStream.range(1, starts.length)
                .mapToObj(line ->
                        " " + text.substring(starts[line - 1], starts[line]).stripTrailing() + " ")
                .collect(joining("\n"));
    }

    @Override
    @SuppressWarnings("deprecation") // The interface still demands it.
    public String updatePresentation(Display display, String text, TextPresentation styles, int width, int height) {
        return updatePresentation((Drawable) display, text, styles, width, height);
    }
}
