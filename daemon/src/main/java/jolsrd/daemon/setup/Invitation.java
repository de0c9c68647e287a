package jolsrd.daemon.setup;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Setting;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.error.OperatorError;

/**
 * All that a machine needs to join a mesh: the keys, and the settings on which all nodes must agree.
 *
 * <p>As text it is {@code jolsrd-invitation-1:} followed by URL-safe Base64. That encodes the lines of a key file, an
 * empty line, the lines of a settings file, and the CRC-32 of all these in eight hexadecimal digits.
 *
 * @param keys the text of a key file; empty if the mesh has no key
 */
public record Invitation(String keys, Configuration settings) {
    /** An invitation may set nothing else, so one from a stranger cannot name a file or a host, or open a listener. */
    static final List<Setting<?>> MESH_WIDE = List.of(
            Settings.PORT,
            Settings.KEY_REQUIRED,
            Settings.PROTOCOL,
            Settings.DIALECT,
            Settings.LQ_ALGORITHM,
            Settings.METRIC,
            Settings.RELAYS,
            RadioSettings.SSID,
            RadioSettings.MODE,
            RadioSettings.CHANNEL,
            RadioSettings.BSSID,
            RadioSettings.BROADCAST_RATE,
            UplinkSettings.PORT,
            UplinkSettings.BALANCE,
            DnsSettings.SUFFIX,
            MulticastSettings.GROUPS,
            MulticastSettings.RELAYS,
            MulticastSettings.RATE_LIMIT);

    private static final String PREFIX = "jolsrd-invitation-";
    private static final String FORMAT = "1";
    private static final Pattern TEXT = Pattern.compile(PREFIX + "([0-9]{1,9}):([\\w-]*+)");

    /** Returns the invitation to the mesh of the node that has these settings. */
    public static Invitation toMeshOf(Configuration node) {
        if (node.get(RadioSettings.SSID).isEmpty()) {
            throw new OperatorError("the settings have no radio.ssid, so there is no mesh to invite to; "
                    + "'sudo jolsrd setup' makes one");
        }
        return new Invitation(
                node.get(Settings.KEY_FILE).map(KeyFile::linesOf).orElse(""),
                Configuration.DEFAULTS.withValuesFrom(node, MESH_WIDE));
    }

    public String toLine() {
        String content = keys + "\n" + settings.givenToToml();
        byte[] checked = (content + Crc32.of(content)).getBytes(StandardCharsets.UTF_8);
        return PREFIX + FORMAT + ":" + Base64.getUrlEncoder().withoutPadding().encodeToString(checked);
    }

    /** Whether the text begins an invitation, but does not hold a whole one. */
    public static boolean isCutShort(String text) {
        Matcher found = TEXT.matcher(text);
        return found.find()
                && found.group(1).equals(FORMAT)
                && contentAt(text, found.start(2)).isEmpty();
    }

    public static boolean isIn(String text) {
        return TEXT.matcher(text).find();
    }

    /**
     * Reads an invitation, which may stand among other text or be wrapped over several lines.
     *
     * @param source where the text comes from, for error messages, which never quote the text
     */
    public static Invitation parse(String source, String text) {
        Matcher found = TEXT.matcher(text);
        if (!found.find()) {
            throw new OperatorError(
                    source + " holds no invitation; 'sudo jolsrd invite' prints one on a node of the mesh");
        } else if (!found.group(1).equals(FORMAT)) {
            throw needsNewerRelease(source);
        }
        return fromContent(
                source,
                contentAt(text, found.start(2))
                        .orElseThrow(() -> new OperatorError(
                                source + ": the invitation is damaged or cut short; copy the whole line again")));
    }

    /** Mail programs wrap long lines, and only the checksum tells where the invitation ends. */
    private static Optional<String> contentAt(String text, int start) {
        StringBuilder encoded = new StringBuilder();
        for (String word : text.substring(start).split("[\\h\\s]++", 64)) {
            Optional<String> content = decode(
                    encoded.append(word.replaceFirst("(?s)[^\\w-].*", "")).toString());
            if (content.isPresent()) {
                return content;
            }
        }
        return Optional.empty();
    }

    private static Optional<String> decode(String encoded) {
        try {
            String checked = new String(Base64.getUrlDecoder().decode(encoded), StandardCharsets.UTF_8);
            String content = checked.substring(0, Math.max(0, checked.length() - Crc32.DIGITS));
            return Optional.of(content).filter(each -> checked.equals(each + Crc32.of(each)));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    private static Invitation fromContent(String source, String content) {
        String keys = content.lines()
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        if (!keys.isEmpty()) {
            KeyFile.parse(source, keys);
        }
        Configuration settings;
        try {
            settings = ConfigurationFile.parse(source, content.substring(Math.min(keys.length(), content.length())));
        } catch (OperatorError unknownSettingOrValue) {
            throw needsNewerRelease(source);
        }
        if (settings.get(RadioSettings.SSID).isEmpty()
                || !Configuration.DEFAULTS.withValuesFrom(settings, MESH_WIDE).hasSameValuesAs(settings)) {
            throw needsNewerRelease(source);
        }
        return new Invitation(keys, settings);
    }

    private static OperatorError needsNewerRelease(String source) {
        return new OperatorError(source + ": this jolsrd does not understand the invitation; install the release "
                + "of the node that printed it");
    }

    @Override
    public String toString() {
        return "an invitation to " + settings.get(RadioSettings.SSID).orElse("");
    }
}
