package jolsrd.daemon.error;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Something the operator can put right. Its message names the cause and the cure, and is shown with no stack trace. */
public final class OperatorError extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Errors quote what they refuse, and a key may have been put anywhere by mistake. */
    public OperatorError(String message) {
        super(message.replaceAll("(?i)(jolsrd-key-[0-9]+:)[0-9a-f]+", "$1..."));
    }

    /** {@code action} completes "cannot". */
    public static OperatorError cannot(String action, IOException cause) {
        return new OperatorError("cannot " + action + ": " + reason(cause));
    }

    /** The JDK's file exceptions often hold nothing but a path. */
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
