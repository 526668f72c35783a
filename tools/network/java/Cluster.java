import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** A MiniCluster whose TaskManagers talk over TCP, as those of a deployment do. */
class Cluster extends MiniCluster {
    private Cluster(MiniClusterConfiguration configuration) {
        super(configuration);
    }

    static Cluster start(int taskManagers, int slots, Map<String, String> settings) throws Exception {
        Configuration configuration = new Configuration();
        configuration.setString("rest.bind-port", "0");
        configuration.setString("taskmanager.memory.size", "8m");
        configuration.setString("taskmanager.memory.managed.size", "8m");
        // Shorter waits, which make a start quicker and leave its needs alone.
        configuration.setString("taskmanager.network.request-backoff.initial", "10");
        configuration.setString("slotmanager.requirement-check.delay", "5 ms");
        settings.forEach(configuration::setString);
        Cluster cluster = new Cluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setNumTaskManagers(taskManagers)
                .setNumSlotsPerTaskManager(slots)
                .build());
        cluster.start();
        return cluster;
    }

    /** Without checkpoints Flink does not restart a job, so the result holds its first failure. */
    CompletableFuture<JobResult> launch(JobGraph job) throws Exception {
        submitJob(job).get(2, TimeUnit.MINUTES);
        return requestJobResult(job.getJobID());
    }

    @Override
    protected boolean useLocalCommunication() {
        return false;
    }
}
