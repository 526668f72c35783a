import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A DataStream job with exactly the given vertices, which must be listed producers first. */
class TopologyJob {
    static JobGraph of(JsonNode topology, int recordBytes) {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(1);
        Map<String, DataStream<byte[]>> streams = new HashMap<>();
        for (JsonNode vertex : topology.get("vertices")) {
            String name = vertex.get("name").asText();
            DataStream<byte[]> input = null;
            boolean isLast = true;
            for (JsonNode edge : topology.get("edges")) {
                if (edge.get("from").asText().equals(name)) isLast = false;
                if (!edge.get("to").asText().equals(name)) continue;
                DataStream<byte[]> sent = send(streams.get(edge.get("from").asText()), edge.get("exchange").asText());
                input = input == null ? sent : input.union(sent);
            }
            int parallelism = vertex.get("parallelism").asInt();
            String group = vertex.path("slotSharingGroup").asText("default");
            streams.put(name, input == null
                    ? Records.from(env, name, parallelism, group, recordBytes)
                    : input.filter(isLast ? TopologyJob::dawdle : TopologyJob::pass)
                            .name(name).setParallelism(parallelism).slotSharingGroup(group).startNewChain());
        }
        return env.getStreamGraph().getJobGraph();
    }

    private static DataStream<byte[]> send(DataStream<byte[]> stream, String exchange) {
        switch (exchange) {
            case "forward": return stream.forward();
            case "rescale": return stream.rescale();
            case "rebalance": return stream.rebalance();
            case "broadcast": return stream.broadcast();
            case "hash": return stream.keyBy(Records::keyOf, Types.INT);
            default: throw new IllegalArgumentException(exchange);
        }
    }

    private static boolean pass(byte[] record) {
        return Records.phase != Records.Phase.ENDED;
    }

    /** A slow end puts back pressure on the job, so that every pool takes what it can. */
    private static boolean dawdle(byte[] record) throws InterruptedException {
        if (pass(record)) Thread.sleep(5);
        return false;
    }
}
