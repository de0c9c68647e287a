package jolsrd.core.node;

/** Which of olsrd's two incompatible ways of writing link quality a mesh uses. */
public enum LqAlgorithm {
    ETX_FF,
    ETX_FFETH
}
