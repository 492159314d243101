package atoll.workbench.look;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.osgi.framework.FrameworkUtil;

/** The plug-in's icons, by the names of their files. */
public final class Icons {
    private Icons() {}

    public static ImageDescriptor of(String name) {
        return ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(Icons.class).getEntry("icons/" + name + ".svg"));
    }

    /** An image that is shared, and must not be disposed. */
    public static Image image(String name) {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        if (registry.getDescriptor("atoll." + name) == null) {
            registry.put("atoll." + name, of(name));
        }
        return registry.get("atoll." + name);
    }

    /** A button for a view's tool bar. The tip says what it does. */
    public static Action action(String text, String icon, String tip, Runnable work) {
        return action(text, IAction.AS_PUSH_BUTTON, icon, tip, checked -> work.run());
    }

    public static Action toggle(String text, String icon, String tip, Consumer<Boolean> work) {
        return action(text, IAction.AS_CHECK_BOX, icon, tip, work);
    }

    private static Action action(String text, int style, String icon, String tip, Consumer<Boolean> work) {
        Action action = new Action(text, style) {
            @Override
            public void run() {
                work.accept(isChecked());
            }
        };
        action.setId(icon);
        action.setImageDescriptor(of(icon));
        action.setToolTipText(tip);
        return action;
    }
}
