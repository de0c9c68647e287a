package jolsrd.core.ext.balance;

import java.util.List;
import java.util.Optional;
import jolsrd.core.Input;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.time.DampedValue;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/**
 * Floods our load report with each TC, and keeps the reports of other nodes. A node that sends a report can also be the
 * end of a balancing tunnel, as a gateway or a waypoint.
 */
public final class LoadReports implements TlvExtension, TcSupplement {

    /**
     * Each change causes a flood, so a load is advertised anew only when it has moved by this share of its value plus
     * {@link #SLACK}.
     */
    private static final double BAND = 0.25;

    private static final double SLACK = 0.05;

    private final LocalNode node;
    private final ExpiringMap<Address, LoadReport> others;
    private final DampedValue radioLoad = new DampedValue(BAND, SLACK);
    private final DampedValue radioRate = new DampedValue(1, 0);
    private final DampedValue uplinkLoad = new DampedValue(BAND, SLACK);
    private final DampedValue demand = new DampedValue(2 * BAND, 50);
    private Optional<Input.LoadRead> last = Optional.empty();
    private Optional<Address> choice = Optional.empty();

    public LoadReports(LocalNode node) {
        this.node = node;
        others = node.limits().newPerNodeTable(address -> {});
        node.readings().observe(Input.LoadRead.class, this::measured);
    }

    private void measured(Input.LoadRead reading) {
        last = Optional.of(reading);
        radioLoad.update(1 - reading.radio().idle());
        radioRate.update(reading.radio().kilobits());
        uplinkLoad.update(1 - reading.uplink().idle());
        demand.update(reading.demand());
        node.notifyContentChanged();
    }

    void chose(Optional<Address> gateway) {
        choice = gateway;
        node.notifyContentChanged();
    }

    /**
     * Returns our report. It is empty until the host has measured the load, which the host does only once it can be the
     * end of a tunnel.
     */
    private Optional<LoadReport> ours() {
        return last.map(reading -> new LoadReport(
                node.parameters().willingness().value() > 0,
                usage(radioLoad, radioRate.value()),
                usage(uplinkLoad, reading.uplink().kilobits()),
                (int) demand.value(),
                choice));
    }

    private static LoadReport.Usage usage(DampedValue load, double rate) {
        return new LoadReport.Usage((int) (load.value() * rate), (int) rate);
    }

    int demand() {
        return last.map(Input.LoadRead::demand).orElse(0);
    }

    boolean areMeasured() {
        return last.isPresent();
    }

    ExpiringMap<Address, LoadReport> others() {
        return others;
    }

    @Override
    public List<?> content() {
        return ours().stream().toList();
    }

    @Override
    public List<Body> messagesAfterTc() {
        return List.of();
    }

    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        ours().ifPresent(report -> report.write(node.family(), out.add(TlvType.LOAD, LoadReport.size(node.family()))));
    }

    @Override
    public void readTcTlvs(Address originator, Tc part, Tlvs values) {
        values.find(TlvType.LOAD, LoadReport.size(node.family()))
                .ifPresentOrElse(
                        value -> others.put(
                                originator,
                                LoadReport.read(node.family(), value),
                                node.clock().in(Vtime.LONGEST.duration())),
                        () -> others.remove(originator));
    }
}
