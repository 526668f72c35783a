import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.runtime.io.network.buffer.NetworkBufferPool;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ArrayNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.flink.util.ExceptionUtils;

/** Starts each job of a JSON file on a cluster of its own, and writes how that went to a second file. */
public class StartJobs {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long PATIENCE_SECONDS = 90;

    public static void main(String[] args) {
        try {
            ArrayNode results = JSON.createArrayNode();
            for (JsonNode trial : JSON.readTree(new File(args[0]))) results.add(start(trial));
            JSON.writeValue(new File(args[1]), results);
            System.exit(0);
        } catch (Throwable error) {
            // Flink's threads would keep the JVM alive.
            error.printStackTrace();
            System.exit(1);
        }
    }

    private static ObjectNode start(JsonNode trial) throws Exception {
        Map<String, String> settings = new HashMap<>();
        trial.get("config").fields().forEachRemaining(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
        JobGraph job = TopologyJob.of(trial.get("topology"), trial.path("busyRecordBytes").asInt());
        Records.phase = trial.has("busyRecordBytes") ? Records.Phase.BUSY : Records.Phase.QUIET;

        try (Cluster cluster = Cluster.start(trial.get("taskManagers").asInt(), trial.get("slots").asInt(), settings)) {
            for (NetworkBufferPool pool : Pools.of(cluster)) {
                if (pool.getTotalNumberOfMemorySegments() != trial.get("buffers").asInt()) {
                    throw new IllegalStateException(pool.getTotalNumberOfMemorySegments() + " buffers for " + trial);
                }
            }
            ObjectNode outcome = watch(cluster, job);
            Records.phase = Records.Phase.ENDED;
            return outcome;
        }
    }

    private static ObjectNode watch(Cluster cluster, JobGraph job) throws Exception {
        CompletableFuture<JobResult> end = cluster.launch(job);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!end.isDone() && !Pools.areAllClaimed(cluster, job)) {
            if (System.nanoTime() > deadline) return outcome("hangs");
            Thread.sleep(10);
        }
        if (end.isDone()) return failure(end.get());

        ObjectNode started = outcome("starts");
        for (NetworkBufferPool pool : Pools.of(cluster)) {
            started.withArray("reserved").add(Pools.reserved(pool));
            started.withArray("full").add(Pools.full(pool));
        }
        // A task that has just failed may still look connected; a clean end rules that out.
        Records.phase = Records.Phase.ENDED;
        JobResult result = end.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        return result.isSuccess() ? started : failure(result);
    }

    private static ObjectNode failure(JobResult result) {
        String trace = result.getSerializedThrowable().map(ExceptionUtils::stringifyException).orElse("no cause");
        if (trace.contains("Insufficient number of network buffers")) return outcome("lacks buffers");
        return outcome("fails").put("cause", trace);
    }

    private static ObjectNode outcome(String outcome) {
        return JSON.createObjectNode().put("outcome", outcome);
    }
}
