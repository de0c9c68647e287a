package jolsrd.daemon.lab;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import jolsrd.daemon.control.RuntimeFiles;
import jolsrd.daemon.host.Installation;
import jolsrd.kernel.NetworkNamespace;
import jolsrd.message.Packet;

/** A network namespace, which an idle process keeps alive. */
public final class Machine {
    private final String name;
    private final Path directory;
    private final Processes processes;
    private final Process namespaceHolder;

    /** What a command printed, on either stream, and its exit status. */
    public record Result(int status, String output) {}

    Machine(String name, Path directory, Processes processes) throws IOException {
        this.name = name;
        this.directory = directory;
        this.processes = processes;
        namespaceHolder = processes.start(
                new ProcessBuilder("unshare", "--net", "sh", "-c", "echo ready; exec cat").redirectErrorStream(true));
        String first = namespaceHolder.inputReader(StandardCharsets.UTF_8).readLine();
        if (!"ready".equals(first)) {
            throw new IOException("cannot make a network namespace: " + first);
        }
        sh("ip link set lo up");
    }

    public String name() {
        return name;
    }

    /** Returns the ID of a process in the namespace. */
    public long pid() {
        return namespaceHolder.pid();
    }

    /** Returns the file in which {@link #start} collects the output of programs. */
    public Path log() {
        return directory.resolve(name + ".log");
    }

    public Path controlSocket() throws IOException {
        return new RuntimeFiles(directory, (Long) Files.getAttribute(Path.of("/proc/" + pid() + "/ns/net"), "unix:ino"))
                .socket();
    }

    public Result run(String... command) throws IOException {
        Process process = processes.start(builderInNamespace(List.of(command)));
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.onExit().join().exitValue(), output);
    }

    /** Runs a script that must succeed, and returns what it printed. */
    public String sh(String script) throws IOException {
        Result result = run("sh", "-ec", script);
        if (result.status() != 0) {
            throw new IOException(
                    name + ": '" + script + "' failed: " + result.output().strip());
        }
        return result.output();
    }

    /** Does something in the namespace. A socket opened there stays in it, whichever thread then uses it. */
    public <T> T callInNamespace(Callable<T> work) throws IOException {
        FutureTask<T> task = new FutureTask<>(() -> {
            NetworkNamespace.enter(pid());
            return work.call();
        });
        new Thread(task).start();
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
    }

    /** Opens a socket on OLSR's port that broadcasts over IPv4 on one interface, for a test to act as a neighbor. */
    public DatagramChannel olsrSocket(String radio) throws IOException {
        sh("ip route replace 255.255.255.255 dev " + radio);
        return callInNamespace(() -> DatagramChannel.open(StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_BROADCAST, true)
                .bind(new InetSocketAddress(Packet.PORT)));
    }

    public Process start(List<String> command) throws IOException {
        return processes.start(
                builderInNamespace(command).redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile())));
    }

    /** Starts a program whose input and output the caller handles. */
    public Process startPiped(List<String> command) throws IOException {
        return processes.start(builderInNamespace(command));
    }

    /** The command for a daemon that reads none of the host's settings, and keeps its state in the lab. */
    public List<String> daemonCommand(List<String> arguments) {
        Stream<String> start =
                Stream.of(Installation.launcher().toString(), "run", "--set", "state-directory=" + directory);
        Stream<String> noFile = arguments.contains("--config") ? Stream.empty() : Stream.of("--config", "/dev/null");
        return Stream.of(start, noFile, arguments.stream())
                .flatMap(part -> part)
                .toList();
    }

    private ProcessBuilder builderInNamespace(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder("nsenter", "--target", Long.toString(pid()), "--net").redirectErrorStream(true);
        builder.command().addAll(command);
        builder.environment().put(RuntimeFiles.VARIABLE, directory.toString());
        builder.environment().merge("PATH", "/usr/sbin:/sbin", (ours, more) -> ours + ":" + more);
        return builder;
    }
}
