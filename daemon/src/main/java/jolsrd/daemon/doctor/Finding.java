package jolsrd.daemon.doctor;

/**
 * A problem that the doctor has found, or a note.
 *
 * @param advice the cause of the problem, followed by how to fix it
 */
public record Finding(String subject, String advice) {}
