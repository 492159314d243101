package atoll.workbench.editor;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/** A proposal with nothing to show beside its line, which leaves the caret where applying it puts it. */
interface PlainProposal extends ICompletionProposal {
    @Override
    default @Nullable Point getSelection(IDocument document) {
        return null;
    }

    @Override
    default @Nullable String getAdditionalProposalInfo() {
        return null;
    }

    @Override
    default @Nullable IContextInformation getContextInformation() {
        return null;
    }
}
