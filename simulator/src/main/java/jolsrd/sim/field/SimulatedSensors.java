package jolsrd.sim.field;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import jolsrd.core.Input;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;

/** Gives each node its sensor readings once a second, and drains its battery. */
final class SimulatedSensors {
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final double DBM_AT_FULL_RANGE = -85;
    private static final double PATH_LOSS_EXPONENT = 3;

    private final Setup setup;
    private final Mesh mesh;
    private final NodePlacement nodePlacement;
    private final Medium medium;
    private final RandomGenerator random;
    private final Map<Node, Integer> nodeIndexes = new HashMap<>();
    private final double[] batteryCharges;

    SimulatedSensors(Setup setup, Mesh mesh, NodePlacement nodePlacement, Medium medium, RandomGenerator random) {
        this.setup = setup;
        this.mesh = mesh;
        this.nodePlacement = nodePlacement;
        this.medium = medium;
        this.random = random;
        batteryCharges = random.doubles(setup.nodes(), 0.5, 1).toArray();
        mesh.nodes().forEach(node -> nodeIndexes.put(node, nodeIndexes.size()));
    }

    void readPeriodically() {
        mesh.nodes().stream().filter(Node::isRunning).forEach(this::readSensors);
        mesh.at(mesh.now().plus(INTERVAL), this::readPeriodically);
    }

    private void readSensors(Node node) {
        Parameters parameters = setup.parameters();
        double busy = Math.min(1, (double) medium.takeAirtimeOf(node).toNanos() / INTERVAL.toNanos());
        if (parameters.protocol() == Protocol.GEO) {
            node.sense(placeOf(node).reading());
        }
        if (parameters.measuresBandwidth()) {
            node.senseCapacities(1 - busy);
        }
        if (parameters.weakSignal().isPresent()) {
            Map<LinkId, Integer> signals = new HashMap<>();
            node.radio()
                    .listeners()
                    .keySet()
                    .forEach(other -> signals.put(
                            node.radio().linkTo(other), signalAt(placeOf(node).distanceTo(placeOf(other.node())))));
            node.sense(new Input.SignalsRead(signals));
        }
        if (!setup.batteries().life().isZero()) {
            drainBattery(node, busy);
        }
    }

    private int signalAt(double metres) {
        return (int) Math.round(DBM_AT_FULL_RANGE
                + 10 * PATH_LOSS_EXPONENT * Math.log10(setup.range() / Math.max(1, metres))
                + setup.links().signalNoise() * random.nextGaussian());
    }

    private void drainBattery(Node node, double busy) {
        int n = indexOf(node);
        batteryCharges[n] -= (1 + busy * (setup.batteries().sendFactor() - 1))
                * INTERVAL.toNanos()
                / setup.batteries().life().toNanos();
        if (batteryCharges[n] > 0) {
            node.sense(new Input.BatteryRead(batteryCharges[n]));
        } else {
            nodePlacement.switchOff(node);
        }
    }

    private Place placeOf(Node node) {
        return nodePlacement.placeOf(indexOf(node));
    }

    private int indexOf(Node node) {
        return requireNonNull(nodeIndexes.get(node));
    }
}
