package atoll.product;

import atoll.workbench.Perspective;
import java.util.List;
import java.util.Map;
import org.eclipse.core.runtime.ILog;
import org.eclipse.e4.ui.css.swt.theme.ITheme;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.ContributionItemFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.eclipse.ui.views.IViewDescriptor;

/** The menu bar. The Model menu, and the commands that open a model, come from the workbench's plug-in. */
final class Menus extends ActionBarAdvisor {
    private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";
    private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";

    Menus(IActionBarConfigurer configurer) {
        super(configurer);
    }

    private IWorkbenchWindow window() {
        return getActionBarConfigurer().getWindowConfigurer().getWindow();
    }

    private void add(IMenuManager menu, String group, ActionFactory... factories) {
        menu.add(new Separator(group));
        for (ActionFactory factory : factories) {
            IAction action = factory.create(window());
            register(action);
            menu.add(action);
        }
    }

    private IContributionItem command(String id, String label, Map<String, String> parameters) {
        CommandContributionItemParameter item =
                new CommandContributionItemParameter(window(), null, id, CommandContributionItem.STYLE_PUSH);
        item.label = label;
        item.parameters = parameters;
        return new CommandContributionItem(item);
    }

    @Override
    protected void fillMenuBar(IMenuManager bar) {
        MenuManager file = new MenuManager("&File", IWorkbenchActionConstants.M_FILE);
        file.add(command("atoll.workbench.newModel", "&New Model…", Map.of()));
        file.add(command("atoll.workbench.openModel", "&Open…", Map.of()));
        file.add(command("atoll.workbench.openExample", "Open an &Example…", Map.of()));
        MenuManager recent = new MenuManager("Open &Recent", "recent");
        recent.add(ContributionItemFactory.REOPEN_EDITORS.create(window()));
        file.add(recent);
        file.add(new GroupMarker(IWorkbenchActionConstants.NEW_EXT));
        add(file, "closing", ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
        add(file, "saving", ActionFactory.SAVE, ActionFactory.SAVE_AS, ActionFactory.SAVE_ALL, ActionFactory.REVERT);
        file.add(new Separator("exchanging"));
        file.add(command("atoll.workbench.import", "&Import…", Map.of()));
        file.add(command("atoll.workbench.export", "Ex&port…", Map.of()));
        file.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));

        add(file, "leaving", ActionFactory.QUIT);

        MenuManager edit = new MenuManager("&Edit", IWorkbenchActionConstants.M_EDIT);
        add(edit, "undoing", ActionFactory.UNDO, ActionFactory.REDO);
        add(edit, "moving", ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE, ActionFactory.SELECT_ALL);
        add(edit, "finding", ActionFactory.FIND);
        edit.add(new GroupMarker(IWorkbenchActionConstants.FIND_EXT));
        edit.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));

        MenuManager help = new MenuManager("&Help", IWorkbenchActionConstants.M_HELP);
        help.add(command("org.eclipse.ui.window.showKeyAssist", "&Keys", Map.of()));
        add(help, "about", ActionFactory.ABOUT);
        List.of(file, edit, new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS), view(), help)
                .forEach(bar::add);
    }

    private MenuManager view() {
        MenuManager view = new MenuManager("&View", "view");
        for (String id : Perspective.VIEWS) {
            IViewDescriptor descriptor =
                    window().getWorkbench().getViewRegistry().find(id);
            Action show = new Action(descriptor.getLabel(), descriptor.getImageDescriptor()) {
                @Override
                public void run() {
                    try {
                        window().getActivePage().showView(id);
                    } catch (PartInitException failure) {
                        ILog.of(Menus.class).log(failure.getStatus());
                    }
                }
            };
            view.add(show);
        }
        view.add(new Separator());
        view.add(command(IWorkbenchCommandConstants.WINDOW_RESET_PERSPECTIVE, "&Reset the Layout…", Map.of()));
        Action dark = new Action("&Dark Theme", IAction.AS_CHECK_BOX) {
            @Override
            public void run() {
                window().getWorkbench().getService(IThemeEngine.class).setTheme(isChecked() ? DARK : LIGHT, true);
            }
        };
        view.add(dark);
        view.addMenuListener(shown -> {
            ITheme theme =
                    window().getWorkbench().getService(IThemeEngine.class).getActiveTheme();
            dark.setChecked(theme != null && theme.getId().startsWith(DARK));
        });
        add(view, "settings", ActionFactory.PREFERENCES);
        return view;
    }
}
