import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints every finished play, and carries on where it left off. Its argument is the broker's HOST:PORT. */
public class Subscribe {
    public static void main(String[] args) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
        Map<String, Object> config = Map.of(
                "bootstrap.servers", args[0],
                "group.id", "royalties",
                "auto.offset.reset", "earliest",
                // Without this, a crash shows plays twice.
                "isolation.level", "read_committed");
        ObjectMapper json = new ObjectMapper();
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of("spinwatch.plays"));
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    JsonNode event = json.readTree(record.value());
                    if (event.path("type").asText().equals("play.ended")) {
                        JsonNode play = event.path("data");
                        System.out.println(play.path("station").asText() + " played "
                                + play.at("/track/id").asText() + " at " + play.path("start").asText());
                    }
                }
            }
        }
    }
}
