package jolsrd.daemon.error;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * An error that the operator can correct. Its message names the cause and the fix, and is shown with no stack trace.
 */
public final class OperatorError extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * Masks any mesh key or invitation in the message. Errors quote the input that they refuse, and a secret may have
     * been pasted anywhere by mistake.
     */
    public OperatorError(String message) {
        super(message.replaceAll("(?i)(jolsrd-key-[0-9]+:)[0-9a-f]+", "$1...")
                .replaceAll("(jolsrd-invitation-[0-9]+:)[\\w-]+", "$1..."));
    }

    /** Returns the error "cannot ACTION: REASON", for an {@code action} such as "read FILE". */
    public static OperatorError cannot(String action, IOException cause) {
        return new OperatorError("cannot " + action + ": " + reason(cause));
    }

    /** Returns a readable reason for a failure. The message of the JDK's file exceptions is often just a path. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return String.valueOf(cause instanceof FileSystemException onFile ? onFile.getReason() : cause.getMessage());
    }
}
