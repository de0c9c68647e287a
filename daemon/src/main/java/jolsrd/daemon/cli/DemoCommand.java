package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import jolsrd.daemon.demo.Demo;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Shows a small real mesh in network namespaces. It needs root, but no radio.")
final class DemoCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Demo.run(System.out);
        return 0;
    }
}
