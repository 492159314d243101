package atoll.workbench.session;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** A view of the session of whichever model's editor was last on top. */
public abstract class SessionView extends ViewPart {
    private final Runnable listener = this::refresh;
    private final IPartListener2 parts = new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
            attach();
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
            attach();
        }

        @Override
        public void partClosed(IWorkbenchPartReference part) {
            Latest.onUiThread(SessionView.this::attach);
        }
    };

    private @Nullable Session session;
    private @Nullable Content content;

    /** A view's controls, which exist once it is created. */
    public interface Content {
        void show(@Nullable Session session, State state);

        void focus();
    }

    /** Makes the controls and the tool bar's buttons. */
    protected abstract Content create(Composite parent, IToolBarManager tools);

    @Override
    public final void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        content = create(parent, getViewSite().getActionBars().getToolBarManager());
        getSite().getPage().addPartListener(parts);
        attach();
        refresh();
    }

    public final Content content() {
        return requireNonNull(content);
    }

    private void attach() {
        IEditorPart editor = content == null ? null : getSite().getPage().getActiveEditor();
        Session next = editor == null ? null : editor.getAdapter(Session.class);
        if (!Objects.equals(next, session)) {
            if (session != null) {
                session.forget(listener);
            }
            session = next;
            if (next != null) {
                next.listen(listener);
            }
            refresh();
        }
    }

    private void refresh() {
        if (content != null) {
            content.show(session, session == null ? State.NOTHING : session.state());
        }
    }

    @Override
    public final void setFocus() {
        content().focus();
    }

    @Override
    public final void dispose() {
        getSite().getPage().removePartListener(parts);
        content = null;
        attach();
        super.dispose();
    }
}
