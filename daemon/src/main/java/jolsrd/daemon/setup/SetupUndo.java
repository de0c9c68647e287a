package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.error.OperatorError;

/** Plans how to give the machine back as it was before its first set-up. An undo that was cut short can be repeated. */
record SetupUndo(Commands commands, SystemFiles files, Radios radios, NetworkServices network, ResolverSetup resolver) {
    Plan plan() throws IOException {
        UndoRecord record = UndoRecord.read(files)
                .orElseThrow(
                        () -> new OperatorError("there is nothing to undo; neither 'setup' nor 'join' has run here"));
        RadioState radio = record.radio();
        List<FoundRadio> found = radios.find();
        Plan plan = new Plan();
        List<String> radioFailures = new ArrayList<>();
        plan.add("Stop jolsrd, and take " + radio.name() + " out of the mesh.", () -> {
            commands.run("systemctl", "stop", NodeSetup.SERVICE);
            resolver.detach(record);
            // Whatever the driver says, the network manager must get the radio back.
            Plan.failureOf(() -> radios.restore(radio)).ifPresent(radioFailures::add);
        });
        record.writtenFiles().forEach(file -> planFile(plan, record, file));
        plan.addUnlisted(() -> {
            commands.run("systemctl", "daemon-reload");
            network.reloadAfterUndo(record);
        });
        // NetworkManager has one switch for all radios, and another may by now be the machine's uplink.
        if (radio.blocked() && found.stream().noneMatch(FoundRadio::connected)) {
            plan.add("Turn Wi-Fi off again.", () -> network.setBlocked(radio.name(), true));
        }
        if (!record.service().enabled()) {
            plan.add("No longer start jolsrd at boot.", () -> commands.run("systemctl", "disable", NodeSetup.SERVICE));
        }
        if (record.service().active()) {
            plan.add(
                    "Start jolsrd with its old settings.", () -> commands.run("systemctl", "start", NodeSetup.SERVICE));
        }
        plan.addUnlisted(() -> {
            if (!radioFailures.isEmpty()) {
                throw new OperatorError(radio.name() + ": " + radioFailures.get(0));
            }
            record.discard();
        });
        if (record.writtenFiles().contains(SystemFiles.KEY)) {
            plan.warn("the mesh's key goes too. If no other node has it, first keep what 'sudo jolsrd invite' prints.");
        }
        found.stream()
                .filter(each ->
                        each.name().equals(radio.name()) && !each.logins().isEmpty())
                .forEach(each -> plan.warn(NodeSetup.loginWarning(each)));
        return plan;
    }

    private void planFile(Plan plan, UndoRecord record, Path file) {
        if (record.isEdited(file)) {
            Path kept = SystemFiles.DIRECTORY.resolve(file.getFileName() + ".edited");
            plan.add(
                    "Keep " + file + ", which has been edited since, as " + kept + ".",
                    () -> files.write(kept, files.read(file), SystemFiles.Readers.SERVICE));
        }
        plan.add((record.existed(file) ? "Restore " : "Remove ") + file + ".", () -> record.restore(file));
    }
}
