package jolsrd.daemon.control;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.Programs;
import jolsrd.message.Packet;

/**
 * Keeps a second daemon out of a network namespace, whichever user runs it and whatever files it sees.
 *
 * <p>The lock is a TCP socket that is bound to OLSR's port and does not listen. A port belongs to the namespace, is
 * freed when its process ends, and below 1024 cannot be taken by an ordinary user.
 */
public final class InstanceLock {
    private InstanceLock() {}

    public static Closeable acquire() throws IOException {
        SocketChannel socket = SocketChannel.open(StandardProtocolFamily.INET);
        try {
            return socket.bind(new InetSocketAddress(Packet.PORT));
        } catch (BindException e) {
            socket.close();
            throw alreadyRunningError();
        }
    }

    static OperatorError alreadyRunningError() {
        return new OperatorError(otherDaemon()
                .map(daemon -> "jolsrd is already running here, as process " + daemon.pid()
                        + daemon.info()
                                .user()
                                .map(user -> " of the user " + user)
                                .orElse("")
                        + "; stop that first, if it is the service with 'systemctl stop jolsrd'")
                .orElse("jolsrd is already running here, perhaps in a container, or another program holds TCP port "
                        + Packet.PORT + "; stop that first"));
    }

    private static Optional<ProcessHandle> otherDaemon() {
        ProcessHandle us = ProcessHandle.current();
        Optional<Object> ours = namespaceOf(us);
        return ProcessHandle.allProcesses()
                .filter(each ->
                        !each.equals(us) && isDaemon(each) && namespaceOf(each).equals(ours))
                .findFirst();
    }

    private static boolean isDaemon(ProcessHandle process) {
        List<String> words = Programs.commandLineOf(process);
        int run = words.indexOf("run");
        return run > 0 && words.get(run - 1).endsWith("jolsrd.jar");
    }

    /**
     * Identifies a process's network namespace. Only the process's own user may read its ns/net in /proc, so this uses
     * the inode of net/dev, which also differs between namespaces.
     */
    private static Optional<Object> namespaceOf(ProcessHandle process) {
        try {
            return Optional.of(Files.getAttribute(Path.of("/proc/" + process.pid() + "/net/dev"), "unix:ino"));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
