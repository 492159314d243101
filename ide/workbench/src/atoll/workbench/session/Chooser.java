package atoll.workbench.session;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;

/** A row of names to choose one from, which takes no room while there is no choice. */
public final class Chooser {
    private final CTabFolder tabs;
    private List<String> names = List.of();

    public Chooser(Composite parent, Runnable chosen) {
        tabs = new CTabFolder(parent, SWT.FLAT);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(1, 0)
                .exclude(true)
                .applyTo(tabs);
        tabs.setVisible(false);
        tabs.addListener(SWT.Selection, event -> chosen.run());
    }

    /** Offers these names. The same one stays chosen if it is still there. */
    public void offer(List<String> next) {
        if (next.equals(names)) {
            return;
        }
        int place = names.isEmpty() || chosen() == 0 ? 0 : Math.max(0, next.indexOf(names.get(chosen())));
        names = next;
        while (tabs.getItemCount() > next.size()) {
            tabs.getItem(tabs.getSelectionIndex() == 0 ? tabs.getItemCount() - 1 : 0)
                    .dispose();
        }
        for (int n = 0; n < next.size(); n++) {
            (n < tabs.getItemCount() ? tabs.getItem(n) : new CTabItem(tabs, SWT.NONE))
                    .setText(next.get(n).replace("&", "&&"));
        }
        tabs.setSelection(place);
        tabs.setVisible(next.size() > 1);
        ((GridData) tabs.getLayoutData()).exclude = next.size() <= 1;
        tabs.getParent().layout();
    }

    public int chosen() {
        return Math.max(0, Math.min(names.size() - 1, tabs.getSelectionIndex()));
    }
}
