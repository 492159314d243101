package atoll.solver;

/**
 * An order of elimination for maps and grids: cut the graph in two along a level of a breadth-first search, order each
 * half likewise, and put the cut last (George and Liu's automatic nested dissection, 1978). Hubs go last of all.
 */
final class Dissection {
    private static final int SMALLEST = 6;

    private final int[][] graph;
    private final int[] order;
    private final boolean[] placed;
    private final int[] visit;
    private final int[] level;
    private final int[] queue;
    private int visits;
    private int free;

    private Dissection(int[][] graph) {
        this.graph = graph;
        free = graph.length;
        order = new int[free];
        placed = new boolean[free];
        visit = new int[free];
        level = new int[free];
        queue = new int[free];
    }

    static int[] order(int[][] graph) {
        Dissection dissection = new Dissection(graph);
        for (int node = 0; node < graph.length; node++) {
            if (MinimumDegree.isHub(graph, node)) {
                dissection.place(node);
            }
        }
        for (int node = 0; node < graph.length; node++) {
            while (!dissection.placed[node]) {
                dissection.cut(node);
            }
        }
        return dissection.order;
    }

    private void place(int node) {
        placed[node] = true;
        order[--free] = node;
    }

    private void cut(int start) {
        int count = search(start);
        count = search(queue[count - 1]);
        count = search(queue[count - 1]);
        int middle = level[queue[count / 2]];
        boolean whole = count <= SMALLEST || middle == level[queue[count - 1]];
        for (int k = 0; k < count; k++) {
            if (whole || (level[queue[k]] == middle && leadsOn(queue[k]))) {
                place(queue[k]);
            }
        }
    }

    private boolean leadsOn(int node) {
        for (int other : graph[node]) {
            if (!placed[other] && level[other] > level[node]) {
                return true;
            }
        }
        return false;
    }

    /** Lists what can be reached from a node, nearest first, and gives their number. */
    private int search(int start) {
        int count = 1;
        queue[0] = start;
        visit[start] = ++visits;
        level[start] = 0;
        for (int k = 0; k < count; k++) {
            for (int other : graph[queue[k]]) {
                if (!placed[other] && visit[other] != visits) {
                    visit[other] = visits;
                    level[other] = level[queue[k]] + 1;
                    queue[count++] = other;
                }
            }
        }
        return count;
    }
}
