import java.io.File;
import java.net.URI;
import java.util.Collections;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import org.apache.flink.runtime.jobgraph.JobEdge;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs the named jobs, and writes to a file the plans that Flink gave and the job graph that it ran. */
public class RunPlanJobs {
    public static void main(String[] args) {
        Records.phase = Records.Phase.ENDED;
        try (Cluster cluster = Cluster.start(1, 4, Collections.emptyMap())) {
            ObjectMapper json = new ObjectMapper();
            ObjectNode results = json.createObjectNode();
            for (int index = 1; index < args.length; index++) run(cluster, args[index], results.putObject(args[index]));
            json.writeValue(new File(args[0]), results);
        } catch (Throwable error) {
            // Flink's threads would keep the JVM alive.
            error.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private static void run(Cluster cluster, String name, ObjectNode result) throws Exception {
        JobGraph job = define(name).getStreamGraph().getJobGraph();
        cluster.launch(job).get(2, TimeUnit.MINUTES).toJobExecutionResult(RunPlanJobs.class.getClassLoader());

        URI rest = cluster.getRestAddress().get();
        result.putObject("plans")
                .put("getExecutionPlan", define(name).getExecutionPlan())
                .put("restPlan", get(rest.resolve("/jobs/" + job.getJobID() + "/plan")))
                .put("restJob", get(rest.resolve("/jobs/" + job.getJobID())));
        describe(job, result.putObject("ran"));
    }

    private static StreamExecutionEnvironment define(String name) throws Exception {
        return PlanJob.define(name, StreamExecutionEnvironment.createLocalEnvironment());
    }

    private static void describe(JobGraph job, ObjectNode ran) {
        ran.putArray("edges");
        for (JobVertex vertex : job.getVerticesSortedTopologicallyFromSources()) {
            ran.withArray("vertices").addObject()
                    .put("name", vertex.getName())
                    .put("parallelism", vertex.getParallelism())
                    .put("group", vertex.getSlotSharingGroup().getSlotSharingGroupId().toString());
            for (JobEdge edge : vertex.getInputs()) {
                ran.withArray("edges").addObject()
                        .put("from", edge.getSource().getProducer().getName())
                        .put("to", vertex.getName())
                        .put("partitioner", edge.getShipStrategyName())
                        .put("pattern", edge.getDistributionPattern().name());
            }
        }
    }

    private static String get(URI address) throws Exception {
        try (Scanner body = new Scanner(address.toURL().openStream(), "UTF-8")) {
            return body.useDelimiter("\\A").next();
        }
    }
}
