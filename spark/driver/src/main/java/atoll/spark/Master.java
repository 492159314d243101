package atoll.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A master as the user names it. Spark itself waits in silence for a standalone one that is not there, so Atoll knocks.
 */
record Master(String url) {
    private static final String STANDALONE = "spark://";
    private static final int KNOCK_MILLIS = 4000;

    boolean isStandalone() {
        return url.startsWith(STANDALONE);
    }

    boolean isOnThisComputer() {
        return url.startsWith("local");
    }

    /** Whether tasks run in the driver's own process. */
    boolean isThreads() {
        return isOnThisComputer() && !url.startsWith("local-cluster");
    }

    /** This computer's address as a standalone master sees it; empty if neither it nor a standby takes a connection. */
    Optional<InetAddress> knock() {
        return Stream.of(url.substring(STANDALONE.length()).split(",", -1))
                .map(Master::knock)
                .filter(Optional::isPresent)
                .findFirst()
                .orElse(Optional.empty());
    }

    private static Optional<InetAddress> knock(String address) {
        int colon = address.lastIndexOf(':');
        try (Socket socket = new Socket()) {
            int port = Integer.parseInt(address.substring(colon + 1));
            socket.connect(new InetSocketAddress(address.substring(0, colon), port), KNOCK_MILLIS);
            return Optional.of(socket.getLocalAddress());
        } catch (IOException | IllegalArgumentException unanswered) {
            return Optional.empty();
        }
    }
}
