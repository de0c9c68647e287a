package jolsrd.codec;

/**
 * Thrown to abandon the packet or message that is being decoded. It carries no stack trace, because the cause is bad
 * input and not a bug in the decoder.
 */
final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    private final Defect defect;

    Malformed(Defect defect) {
        super(defect.name(), null, false, false);
        this.defect = defect;
    }

    Defect defect() {
        return defect;
    }
}
