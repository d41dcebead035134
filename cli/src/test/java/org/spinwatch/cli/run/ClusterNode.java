package org.spinwatch.cli.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.spinwatch.broker.Broker;

/** One of three Kafka nodes, which lets clients in by password alone. */
final class ClusterNode {
    static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"radio\" password=\"s3cret\"";

    private ClusterNode() {}

    /** Takes its folder, its number from 0 to 2, then the three nodes' client ports and their controller ports. */
    public static void main(String[] args) throws InterruptedException {
        Logger.getLogger("").setLevel(Level.SEVERE);
        int node = Integer.parseInt(args[1]);
        String port = args[2 + node];
        String controllerPort = args[5 + node];
        Map<String, String> config = new HashMap<>();
        config.put(
                "controller.quorum.voters",
                "0@127.0.0.1:%s,1@127.0.0.1:%s,2@127.0.0.1:%s".formatted(args[5], args[6], args[7]));
        config.put("listeners", "SASL_PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort);
        config.put("listener.security.protocol.map", "SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("inter.broker.listener.name", "SASL_PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        config.put("listener.name.sasl_plaintext.plain.sasl.jaas.config", LOGIN + " user_radio=\"s3cret\";");
        config.put("offsets.topic.replication.factor", "3");
        config.put("transaction.state.log.replication.factor", "3");
        config.put("transaction.state.log.min.isr", "2");
        config.put("broker.session.timeout.ms", "6000");
        config.put("initial.broker.registration.timeout.ms", "240000");
        Broker.start(
                Path.of(args[0]),
                "c3BpbndhdGNoLXRlc3RzAA",
                node,
                Integer.parseInt(port),
                Integer.parseInt(controllerPort),
                config);
        System.out.println("Ready");
        TimeUnit.MINUTES.sleep(20);
        System.exit(1);
    }
}
