package atoll.workbench.editor;

import atoll.scope.FileSet;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorMatchingStrategy;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.PartInitException;

/** Gives a file one editor, whether it is reached by its path or by a marker's link. */
public final class SameFile implements IEditorMatchingStrategy {
    @Override
    public boolean matches(IEditorReference editor, IEditorInput input) {
        try {
            Optional<Path> wanted = Places.file(input).map(FileSet::identity);
            return wanted.isPresent()
                    ? wanted.equals(Places.file(editor.getEditorInput()).map(FileSet::identity))
                    : input.equals(editor.getEditorInput());
        } catch (PartInitException gone) {
            return false;
        }
    }
}
