package org.spinwatch.broker;

import java.lang.reflect.Field;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.errors.NotControllerException;
import org.apache.kafka.common.message.BrokerHeartbeatRequestData;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.metadata.BrokerRegistration;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Fences the broker of a one-node cluster while it is not running, so that Kafka never has to while it is.
 *
 * <p>A fenced broker's partitions have no leader, and the transaction coordinator skips the commit or abort marker of
 * a partition without one. A transaction that ends at that moment stays open for good, and readers of committed records
 * never get past it. Left to itself, Kafka fences a broker after a long pause, and after every quick restart: the new
 * broker starts work under the old one's registration until that expires. Fencing by hand also saves that wait.
 */
final class Fence {
    private static final long PATIENCE_SECONDS = 300;

    private Fence() {}

    /**
     * Starts the controller alone, and fences a broker that the last process left registered. If there was one, the
     * server is stopped and must be made anew, as a controller forgets a broker's session only by restarting.
     */
    static boolean afterCrash(KafkaRaftServer server)
            throws InterruptedException, ExecutionException, TimeoutException {
        ControllerServer controller = part(server, "controller", ControllerServer.class);
        controller.startup();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (System.nanoTime() - deadline < 0) {
            try {
                // The first image is published once the whole metadata log has been read.
                if (controller.controller().isActive()
                        && !controller.metadataCache().currentImage().isEmpty()) {
                    boolean fenced = fence(controller);
                    if (fenced) {
                        server.shutdown();
                    }
                    return fenced;
                }
            } catch (ExecutionException | NotControllerException e) {
                // A controller calls itself active a moment before it takes requests, and refuses them in both ways.
                if (e instanceof ExecutionException && !(e.getCause() instanceof NotControllerException)) {
                    throw e;
                }
            }
            Thread.sleep(10);
        }
        throw new TimeoutException("its controller does not start");
    }

    /** Stops the broker and fences it, leaving the controller running. If that fails, the next start does it. */
    static void onStop(KafkaRaftServer server) {
        part(server, "broker", BrokerServer.class).shutdown();
        try {
            fence(part(server, "controller", ControllerServer.class));
        } catch (ExecutionException | TimeoutException | NotControllerException e) {
            LoggerFactory.getLogger(Fence.class).warn("Could not fence the stopped broker", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean fence(ControllerServer controller)
            throws InterruptedException, ExecutionException, TimeoutException {
        boolean found = false;
        for (BrokerRegistration broker :
                controller.metadataCache().currentImage().cluster().brokers().values()) {
            if (!broker.fenced()) {
                found = true;
                controller
                        .controller()
                        .processBrokerHeartbeat(
                                new ControllerRequestContext(
                                        new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty()),
                                new BrokerHeartbeatRequestData()
                                        .setBrokerId(broker.id())
                                        .setBrokerEpoch(broker.epoch())
                                        .setWantFence(true))
                        .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        }
        return found;
    }

    /** The server offers no way to start or stop its two parts separately. */
    private static <T> T part(KafkaRaftServer server, String name, Class<T> type) {
        try {
            Field field = KafkaRaftServer.class.getDeclaredField(name);
            field.setAccessible(true);
            return type.cast(((Option<?>) field.get(server)).get());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Kafka's server has no " + name, e);
        }
    }
}
