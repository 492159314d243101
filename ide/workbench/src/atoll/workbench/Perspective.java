package atoll.workbench;

import atoll.workbench.editor.ReferencesView;
import atoll.workbench.parameters.ParametersView;
import atoll.workbench.plot.DiagramView;
import atoll.workbench.plot.PlotView;
import atoll.workbench.results.ResultsView;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The text at the left with its results below it, and the plot at the right with its sliders below it. */
public final class Perspective implements IPerspectiveFactory {
    public static final String ID = "atoll.workbench.perspective";

    /** The views that a modeller may want, in the order that a menu lists them. */
    public static final List<String> VIEWS = List.of(
            PlotView.ID,
            ParametersView.ID,
            ResultsView.ID,
            DiagramView.ID,
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROBLEM_VIEW);

    @Override
    public void createInitialLayout(IPageLayout layout) {
        layout.createFolder("atoll.plot", IPageLayout.RIGHT, 0.56f, layout.getEditorArea())
                .addView(PlotView.ID);
        IFolderLayout model = layout.createFolder("atoll.model", IPageLayout.BOTTOM, 0.57f, "atoll.plot");
        Stream.of(ParametersView.ID, DiagramView.ID, IPageLayout.ID_OUTLINE).forEach(model::addView);
        IFolderLayout results = layout.createFolder("atoll.results", IPageLayout.BOTTOM, 0.68f, layout.getEditorArea());
        Stream.of(ResultsView.ID, IPageLayout.ID_PROBLEM_VIEW).forEach(results::addView);
        Stream.of(ReferencesView.ID, IPageLayout.ID_PROGRESS_VIEW).forEach(results::addPlaceholder);
        VIEWS.forEach(layout::addShowViewShortcut);
        layout.addNewWizardShortcut("atoll.workbench.wizard.model");
        layout.addNewWizardShortcut("atoll.workbench.wizard.example");
        layout.setEditorOnboardingText("Start from an example, or from a new model.");
        Stream.of("atoll.workbench.openExample", "atoll.workbench.newModel", "atoll.workbench.openModel")
                .forEach(layout::addEditorOnboardingCommandId);
    }
}
