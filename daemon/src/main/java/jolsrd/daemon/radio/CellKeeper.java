package jolsrd.daemon.radio;

import java.util.List;
import java.util.Optional;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.wifi.Cell;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the radio in its cell, even if it is replugged, a join fails, or another program reconfigures it. */
public final class CellKeeper {
    private static final Logger LOG = LoggerFactory.getLogger(CellKeeper.class);

    /** What the keeper needs from the kernel. A radio is named by its interface. */
    public interface Radios {
        boolean hasCarrier(String name) throws KernelException;

        boolean isInAnotherCell(String name, Cell cell) throws KernelException;

        /**
         * Joins the cell, turns power saving off and assigns an address, as far as each is needed. Returns a
         * description of each step taken.
         *
         * @param force whether to join even if the radio seems to be in the cell
         */
        List<String> join(String name, Cell cell, Configuration settings, boolean force) throws KernelException;
    }

    private final Radios radios;
    private final JoinRetry retry = new JoinRetry();
    private Optional<Cell> joined = Optional.empty();
    private int broadcastRate;
    private String lastFault = "";

    public CellKeeper(Radios radios) {
        this.radios = radios;
    }

    /**
     * Joins the cell if necessary. After a restart of the daemon the radio is already in the cell, and is left there.
     */
    public void joinIfNeeded(Configuration settings, Time now) {
        Optional<Cell> cell = CellJoiner.cellOf(settings);
        Optional<String> name = CellJoiner.interfaceOf(settings);
        if (cell.isEmpty() || name.isEmpty()) {
            return;
        }
        try {
            int rate = settings.get(RadioSettings.BROADCAST_RATE);
            boolean mustMove = joined.isPresent()
                    ? !joined.equals(cell) || rate != broadcastRate
                    : radios.isInAnotherCell(name.get(), cell.get());
            boolean hasFailed = retry.isDue(radios.hasCarrier(name.get()), now);
            radios.join(name.get(), cell.get(), settings, mustMove || hasFailed)
                    .forEach(step -> LOG.info("{}: {}", name.get(), step));
            joined = cell;
            broadcastRate = rate;
            lastFault = "";
        } catch (OperatorError | KernelException e) {
            if (!lastFault.equals(e.getMessage())) {
                LOG.warn("not in the cell yet: {}", e.getMessage());
            }
            lastFault = String.valueOf(e.getMessage());
        }
    }
}
