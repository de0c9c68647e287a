package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.config.RadioSettings;

/** A machine with files in a directory, whose services and radios only record what is done to them. */
final class FakeMachine implements Commands, Radios {
    final SystemFiles files;
    final List<FoundRadio> radios = new ArrayList<>();
    final Set<String> activeUnits = new HashSet<>(Set.of("jolsrd.service"));
    final List<String> changes = new ArrayList<>();
    String failingCommand = "";
    String networkManagerSettings = "[main]\n";

    FakeMachine(Path root) throws IOException {
        files = new SystemFiles(root);
        put("/etc/jolsrd/jolsrd.toml", Files.readString(Path.of("../src/etc/jolsrd.toml")));
    }

    static FoundRadio radio(String name, boolean connected, RadioMode... modes) {
        return new FoundRadio(
                new RadioState(name, 2, true, false, List.of()), Set.of(modes), connected, List.of(), List.of());
    }

    NodeSetup setup() {
        return new NodeSetup(this, files, this);
    }

    void put(String file, String text) throws IOException {
        files.write(Path.of(file), text, SystemFiles.Readers.AS_USUAL);
    }

    String read(String file) {
        return files.read(Path.of(file));
    }

    Configuration settings() {
        return ConfigurationFile.read(files.locate(ConfigurationFile.DEFAULT));
    }

    /** Returns each file's permissions and text. */
    Map<Path, String> allFiles() throws IOException {
        Map<Path, String> all = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(files.root())) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                all.put(
                        file,
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(file)) + Files.readString(file));
            }
        }
        return all;
    }

    @Override
    public Result attempt(String... command) {
        String line = String.join(" ", command);
        if (line.equals(failingCommand)) {
            return new Result(false, "it broke");
        } else if (line.startsWith("systemctl is-")) {
            return new Result(activeUnits.contains(command[2]), "");
        } else if (command[1].startsWith("--")) {
            return new Result(true, networkManagerSettings);
        }
        changes.add(line);
        return new Result(true, "");
    }

    @Override
    public List<FoundRadio> find() {
        return radios;
    }

    @Override
    public void awaitReleaseByNetworkManager(String name) {
        changes.add("await " + name);
    }

    @Override
    public boolean isManagedByNetworkManager(String name) {
        return activeUnits.contains("NetworkManager.service");
    }

    @Override
    public void join(String name, Configuration settings) throws IOException {
        run("join", name, "on", settings.get(RadioSettings.CHANNEL).toString());
    }

    @Override
    public void setBlocked(String name, boolean blocked) {
        changes.add((blocked ? "block " : "unblock ") + name);
    }

    @Override
    public void restore(RadioState before) throws IOException {
        run("restore", before.name(), "to mode " + before.mode());
    }
}
