package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Path;
import jolsrd.daemon.error.OperatorError;

/** Plans how to give the machine back as it was before its first set-up. An undo that was cut short can be repeated. */
record SetupUndo(Commands commands, SystemFiles files, Radios radios, NetworkServices network, ResolverSetup resolver) {
    Plan plan() throws IOException {
        UndoRecord record = UndoRecord.read(files)
                .orElseThrow(
                        () -> new OperatorError("there is nothing to undo; neither 'setup' nor 'join' has run here"));
        RadioState radio = record.radio();
        Plan plan = new Plan();
        plan.add("Stop jolsrd, and take " + radio.name() + " out of the mesh.", () -> {
            commands.run("systemctl", "stop", NodeSetup.SERVICE);
            resolver.detach(record);
            radios.restore(radio);
        });
        record.writtenFiles().forEach(file -> planFile(plan, record, file));
        plan.addUnlisted(() -> {
            commands.run("systemctl", "daemon-reload");
            network.reloadAfterUndo(record);
        });
        if (radio.blocked()) {
            plan.add("Turn Wi-Fi off again.", () -> network.setBlocked(radio.name(), true));
        }
        if (!record.service().enabled()) {
            plan.add("No longer start jolsrd at boot.", () -> commands.run("systemctl", "disable", NodeSetup.SERVICE));
        }
        if (record.service().active()) {
            plan.add(
                    "Start jolsrd with its old settings.", () -> commands.run("systemctl", "start", NodeSetup.SERVICE));
        }
        plan.addUnlisted(record::discard);
        radios.find().stream()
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
