package atoll.workbench.editor;

import atoll.editing.OutlineNode;
import atoll.editing.Role;
import atoll.workbench.look.Icons;
import java.util.List;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The file's declarations as a tree. A click goes to one. */
final class OutlinePage extends ContentOutlinePage {
    /** With more lines than this the tree starts closed. */
    private static final int MOST_OPEN = 300;

    /** A heading's place in the tree, which stays the same while its text moves. */
    private static final class Node {
        private OutlineNode heading;
        private final List<Node> children;

        Node(OutlineNode heading) {
            this.heading = heading;
            children = heading.children().stream().map(Node::new).toList();
        }
    }

    private final ModelEditor editor;
    private List<Node> roots = List.of();

    OutlinePage(ModelEditor editor) {
        this.editor = editor;
    }

    static Image icon(Role role) {
        return Icons.image(
                switch (role) {
                    case MODEL -> "diagram";
                    case STUDY -> "plot";
                    case COMPARTMENT -> "compartment";
                    case PARAMETER, OPTION -> "parameter";
                    case FLOW -> "flow";
                    case FUNCTION -> "function";
                    case EVENT -> "event";
                    case DEFINITION -> "value";
                    case TEMPLATE -> "copy";
                    default -> "word";
                });
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setContentProvider(new ITreeContentProvider() {
            @Override
            public Object[] getElements(Object input) {
                return roots.toArray();
            }

            @Override
            public Object[] getChildren(Object node) {
                return ((Node) node).children.toArray();
            }

            @Override
            public @Nullable Object getParent(Object node) {
                return null;
            }

            @Override
            public boolean hasChildren(Object node) {
                return !((Node) node).children.isEmpty();
            }
        });
        tree.setLabelProvider(LabelProvider.createTextImageProvider(
                node -> label(((Node) node).heading), node -> icon(((Node) node).heading.role())));
        tree.addSelectionChangedListener(event -> {
            if (event.getStructuredSelection().getFirstElement() instanceof Node node
                    && tree.getTree().isFocusControl()) {
                editor.selectAndReveal(
                        node.heading.name().offset(), node.heading.name().length());
            }
        });
        editor.checker().ready().ifPresent(checked -> show(checked.outline()));
    }

    private static String label(OutlineNode heading) {
        return heading.detail().isEmpty() ? heading.label() : heading.label() + "  —  " + heading.detail();
    }

    void show(List<OutlineNode> headings) {
        if (getControl() == null || getControl().isDisposed() || refill(roots, headings)) {
            return;
        }
        roots = headings.stream().map(Node::new).toList();
        int lines =
                headings.stream().mapToInt(heading -> heading.children().size()).sum();
        getTreeViewer().setAutoExpandLevel(lines <= MOST_OPEN ? 2 : 0);
        getTreeViewer().setInput(roots);
    }

    /** Puts new headings into the same nodes, if the tree still has their shape. */
    private boolean refill(List<Node> nodes, List<OutlineNode> headings) {
        boolean fits = nodes.size() == headings.size();
        for (int place = 0; fits && place < nodes.size(); place++) {
            Node node = nodes.get(place);
            OutlineNode old = node.heading;
            node.heading = headings.get(place);
            if (!label(old).equals(label(node.heading)) || old.role() != node.heading.role()) {
                getTreeViewer().update(node, null);
            }
            fits = refill(node.children, node.heading.children());
        }
        return fits;
    }
}
