package jolsrd.daemon.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.text.TextFile;
import jolsrd.key.MeshKey;
import jolsrd.message.Seal;

/** The file of mesh keys, which has one key on each line. Error messages never quote the file's contents. */
public final class KeyFile {
    static final String PREFIX = "jolsrd-key-";
    private static final String CURRENT_PREFIX = PREFIX + "1:";
    private static final Pattern KEY =
            Pattern.compile(Pattern.quote(CURRENT_PREFIX) + "([0-9a-f]{64})", Pattern.CASE_INSENSITIVE);
    private static final Pattern NEWER_FORMAT = Pattern.compile(PREFIX + "([2-9]|[1-9][0-9]+):.*");
    private static final Set<PosixFilePermission> OTHER_USERS_PERMISSIONS =
            Set.of(PosixFilePermission.OTHERS_READ, PosixFilePermission.OTHERS_WRITE);

    private KeyFile() {}

    /** Generates a new key, and returns it as a line for the key file. */
    public static String generate() {
        byte[] secret = new byte[MeshKey.BYTES];
        new SecureRandom().nextBytes(secret);
        return CURRENT_PREFIX + HexFormat.of().formatHex(secret) + "\n";
    }

    /** Removes other users' read and write permissions, if the path is a regular file. */
    public static void makePrivate(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
            permissions.removeAll(OTHER_USERS_PERMISSIONS);
            Files.setPosixFilePermissions(file, permissions);
        }
    }

    static List<MeshKey> read(Path file) {
        String text = TextFile.read(file, TextFile.Kind.KEYS);
        try {
            if (!Collections.disjoint(Files.getPosixFilePermissions(file), OTHER_USERS_PERMISSIONS)) {
                throw new OperatorError(file + " is open to every user, and so is the mesh; run: chmod 640 " + file);
            }
        } catch (IOException e) {
            throw OperatorError.cannot("read " + file, e);
        }
        return parse(file.toString(), text);
    }

    /** Returns the keys of a file as {@link #generate} writes them, without comments. */
    public static String linesOf(Path file) {
        String text = TextFile.read(file, TextFile.Kind.KEYS);
        parse(file.toString(), text);
        return text.lines()
                .map(KeyFile::withoutCommentAndSpaces)
                .filter(line -> !line.isEmpty())
                .map(line -> line.toLowerCase(Locale.ROOT) + "\n")
                .collect(Collectors.joining());
    }

    private static String withoutCommentAndSpaces(String line) {
        return line.split("#", 2)[0].replaceAll("[\\h\\s]", "");
    }

    /** Parses the text of a key file. {@code name} is the file's name, for error messages. */
    public static List<MeshKey> parse(String name, String text) {
        Set<MeshKey> keys = new LinkedHashSet<>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = withoutCommentAndSpaces(lines.get(i));
            Matcher key = KEY.matcher(line);
            if (key.matches()) {
                keys.add(new MeshKey(HexFormat.of().parseHex(key.group(1))));
            } else if (NEWER_FORMAT.matcher(line).matches()) {
                throw new OperatorError(name + ":" + (i + 1) + ": this key needs a newer jolsrd");
            } else if (!line.isEmpty()) {
                throw new OperatorError(name + ":" + (i + 1) + ": this is not a whole key; 'jolsrd keygen' prints one");
            }
        }
        if (keys.isEmpty()) {
            throw new OperatorError(name + " holds no key; 'jolsrd keygen' prints one");
        } else if (keys.size() > Seal.MOST_MACS) {
            throw new OperatorError(
                    name + " holds " + keys.size() + " keys, and at most " + Seal.MOST_MACS + " may be valid at once");
        }
        return List.copyOf(keys);
    }
}
