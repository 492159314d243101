package atoll.workbench.editor;

import atoll.diagnostic.Diagnostic;
import atoll.diagnostic.Span;
import atoll.workbench.session.Latest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;

/**
 * Lists every open model's diagnostics in the Problems view. Markers need a resource, so a file outside the workspace
 * gets a link in a hidden project.
 */
public final class Markers {
    public static final String TYPE = "atoll.workbench.problem";

    static final String OFFSET = "atoll.offset";
    static final String LENGTH = "atoll.length";

    private static final String PROJECT = "Atoll files";
    private static final int MOST = 200;
    private static final Map<Object, List<Diagnostic>> BY_EDITOR = new LinkedHashMap<>();
    private static final Latest WRITER = new Latest("Listing problems");

    private Markers() {}

    static void show(Object editor, List<Diagnostic> diagnostics) {
        List<Diagnostic> old = diagnostics.isEmpty() ? BY_EDITOR.remove(editor) : BY_EDITOR.put(editor, diagnostics);
        if (!diagnostics.equals(old == null ? List.of() : old)) {
            List<Diagnostic> all = BY_EDITOR.values().stream()
                    .flatMap(own -> own.stream().limit(MOST))
                    .distinct()
                    .toList();
            WRITER.submit(() -> write(all), done -> {});
        }
    }

    static boolean isLink(IFile file) {
        return file.getProject().getName().equals(PROJECT);
    }

    private static boolean write(List<Diagnostic> diagnostics) {
        IWorkspace workspace = ResourcesPlugin.getWorkspace();
        try {
            workspace.run(
                    monitor -> {
                        workspace.getRoot().deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
                        for (Diagnostic diagnostic : diagnostics) {
                            resource(workspace.getRoot(), diagnostic.span()).createMarker(TYPE, attributes(diagnostic));
                        }
                    },
                    null);
            return true;
        } catch (CoreException failure) {
            ILog.of(Markers.class).log(failure.getStatus());
            return false;
        }
    }

    // With no CHAR_START, Eclipse adds no squiggle to the editor's own.
    private static Map<String, Object> attributes(Diagnostic diagnostic) {
        return Map.of(
                IMarker.SEVERITY,
                diagnostic.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.MESSAGE,
                message(diagnostic),
                IMarker.LINE_NUMBER,
                diagnostic.span().line(),
                OFFSET,
                diagnostic.span().offset(),
                LENGTH,
                diagnostic.span().length());
    }

    private static String message(Diagnostic diagnostic) {
        String text = diagnostic.message();
        return (text.length() > 2000 ? text.substring(0, 2000) + "…" : text) + " [" + diagnostic.code() + "]";
    }

    private static IResource resource(IWorkspaceRoot root, Span span) throws CoreException {
        Path file = Places.file(span).filter(Files::exists).orElse(null);
        if (file == null) {
            return root;
        }
        for (IFile known : root.findFilesForLocationURI(file.toUri())) {
            if (known.exists()) {
                return known;
            }
        }
        IProject project = root.getProject(PROJECT);
        if (!project.exists()) {
            project.create(null, IResource.HIDDEN, null);
        }
        if (!project.isOpen()) {
            project.open(null);
            project.setDefaultCharset("UTF-8", null);
        }
        IContainer folder = project;
        IPath location = IPath.fromPath(file);
        String device = location.getDevice() == null ? "" : location.getDevice().replace(":", "");
        for (String name : IPath.fromOSString(device)
                .append(location.removeLastSegments(1))
                .segments()) {
            IFolder inner = folder.getFolder(IPath.fromOSString(name));
            if (!inner.exists()) {
                inner.create(IResource.VIRTUAL, true, null);
            }
            folder = inner;
        }
        IFile link = folder.getFile(IPath.fromOSString(location.lastSegment()));
        if (!link.exists()) {
            link.createLink(file.toUri(), IResource.ALLOW_MISSING_LOCAL, null);
        }
        return link;
    }
}
