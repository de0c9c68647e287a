package jolsrd.daemon.doctor;

/**
 * Something that is wrong.
 *
 * @param advice the cause, and then the cure
 */
public record Finding(String subject, String advice) {}
