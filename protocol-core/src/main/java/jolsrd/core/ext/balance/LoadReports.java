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
     * {@link #ABSOLUTE_TOLERANCE}.
     */
    private static final double RELATIVE_TOLERANCE = 0.25;

    private static final double ABSOLUTE_TOLERANCE = 0.05;

    private final LocalNode node;
    private final ExpiringMap<Address, LoadReport> byOriginator;
    private final DampedValue radioLoad = new DampedValue(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE);
    private final DampedValue radioRate = new DampedValue(1, 0);
    private final DampedValue uplinkLoad = new DampedValue(RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE);
    private final DampedValue demand = new DampedValue(2 * RELATIVE_TOLERANCE, 50);
    private Optional<Input.LoadRead> lastReading = Optional.empty();
    private Optional<Address> chosenGateway = Optional.empty();

    public LoadReports(LocalNode node) {
        this.node = node;
        byOriginator = node.limits().newPerNodeTable(address -> {});
        node.readings().observe(Input.LoadRead.class, this::loadRead);
    }

    private void loadRead(Input.LoadRead reading) {
        lastReading = Optional.of(reading);
        radioLoad.update(1 - reading.radio().idle());
        radioRate.update(reading.radio().kilobits());
        uplinkLoad.update(1 - reading.uplink().idle());
        demand.update(reading.demand());
        node.notifyContentChanged();
    }

    void setChosenGateway(Optional<Address> gateway) {
        chosenGateway = gateway;
        node.notifyContentChanged();
    }

    /**
     * Returns our report. It is empty until the host has measured the load, which the host does only once it can be the
     * end of a tunnel.
     */
    private Optional<LoadReport> ownReport() {
        return lastReading.map(reading -> new LoadReport(
                node.parameters().willingness().value() > 0,
                usage(radioLoad, radioRate.value()),
                usage(uplinkLoad, reading.uplink().kilobits()),
                (int) demand.value(),
                chosenGateway));
    }

    private static LoadReport.Usage usage(DampedValue load, double rate) {
        return new LoadReport.Usage((int) (load.value() * rate), (int) rate);
    }

    int demand() {
        return lastReading.map(Input.LoadRead::demand).orElse(0);
    }

    boolean hasOwnReading() {
        return lastReading.isPresent();
    }

    ExpiringMap<Address, LoadReport> byOriginator() {
        return byOriginator;
    }

    @Override
    public List<?> content() {
        return ownReport().stream().toList();
    }

    @Override
    public List<Body> messagesAfterTc() {
        return List.of();
    }

    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        ownReport()
                .ifPresent(
                        report -> report.write(node.family(), out.add(TlvType.LOAD, LoadReport.size(node.family()))));
    }

    @Override
    public void readTcTlvs(Address originator, Tc part, Tlvs values) {
        values.find(TlvType.LOAD, LoadReport.size(node.family()))
                .ifPresentOrElse(
                        value -> byOriginator.put(
                                originator,
                                LoadReport.read(node.family(), value),
                                node.clock().in(Vtime.LONGEST.duration())),
                        () -> byOriginator.remove(originator));
    }
}
