package jolsrd.codec;

/** Abandons the message being decoded. Bad input is no fault of ours, so it carries no stack trace. */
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
