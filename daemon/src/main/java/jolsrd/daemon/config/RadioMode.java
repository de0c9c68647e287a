package jolsrd.daemon.config;

/** How radios find each other and exchange frames. Radios in different modes do not hear each other. */
public enum RadioMode {
    AD_HOC("ad-hoc"),
    /** The mesh point mode of IEEE 802.11s, used only to reach the neighbors. */
    MESH_POINT("802.11s");

    private final String settingValue;

    RadioMode(String settingValue) {
        this.settingValue = settingValue;
    }

    @Override
    public String toString() {
        return settingValue;
    }
}
