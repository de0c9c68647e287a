package jolsrd.daemon;

import jolsrd.daemon.cli.JolsrdCommand;
import jolsrd.daemon.host.Installation;
import jolsrd.kernel.NativeCode;

/** The entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Installation.home().ifPresent(home -> NativeCode.isUnpackedIn(home.resolve("lib/native")));
        System.exit(JolsrdCommand.commandLine().execute(arguments));
    }
}
