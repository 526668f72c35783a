import java.io.File;
import java.io.Reader;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Comparator;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.util.ExceptionUtils;

/**
 * Runs StatefulJob once for each properties file in its arguments, and writes the result to a file beside it that ends
 * in ".result". A job with "restoreFrom" starts from that snapshot. Any other job takes a snapshot of the kind "take".
 */
public class RunJobs {
    private static final String SETTING_PREFIX = "flink.";

    public static void main(String[] files) throws Exception {
        for (String file : files) {
            Properties job = new Properties();
            try (Reader reader = Files.newBufferedReader(Paths.get(file))) {
                job.load(reader);
            }
            Files.write(Paths.get(file + ".result"), run(job).getBytes("UTF-8"));
        }
        System.exit(0);
    }

    private static String run(Properties job) throws Exception {
        Configuration configuration = new Configuration();
        configuration.setString("rest.bind-port", "0");
        for (String name : job.stringPropertyNames()) {
            if (name.startsWith(SETTING_PREFIX)) {
                configuration.setString(name.substring(SETTING_PREFIX.length()), job.getProperty(name));
            }
        }
        JobGraph graph = StatefulJob.build(configuration, job);
        String restoreFrom = job.getProperty("restoreFrom");
        if (restoreFrom != null) graph.setSavepointRestoreSettings(SavepointRestoreSettings.forPath(restoreFrom, false));

        MiniClusterConfiguration.Builder builder = new MiniClusterConfiguration.Builder().setConfiguration(configuration);
        try (MiniCluster cluster = new MiniCluster(builder.setNumSlotsPerTaskManager(8).build())) {
            cluster.start();
            cluster.submitJob(graph).get(2, TimeUnit.MINUTES);
            CompletableFuture<JobResult> result = cluster.requestJobResult(graph.getJobID());
            int keys = Integer.parseInt(job.getProperty("keys"));
            await(() -> result.isDone() || StatefulJob.VISITED.get() >= keys);
            if (result.isDone()) return "fails\n" + ExceptionUtils.stringifyException(result.get().getSerializedThrowable().get());
            if (restoreFrom != null) return StatefulJob.FOUND.get() == keys ? "restores" : "empty";

            Path folder = Paths.get(job.getProperty("folder"));
            String kind = job.getProperty("take");
            if (!kind.equals("checkpoint")) return takeSavepoint(cluster, graph.getJobID(), folder, kind);
            // The checkpoint that is in progress may have started before the last key, so this waits for two more.
            int current = latestCheckpointId(folder);
            await(() -> latestCheckpointId(folder) >= current + 2);
            cluster.cancelJob(graph.getJobID()).get();
            result.get();
            return latestCheckpoint(folder).get().toString();
        }
    }

    /** The method is looked up by name, because it takes a format only from Flink 1.15. */
    private static String takeSavepoint(MiniCluster cluster, JobID id, Path folder, String kind) throws Exception {
        Method trigger = Stream.of(MiniCluster.class.getMethods())
                .filter(method -> method.getName().equals("triggerSavepoint"))
                .findFirst()
                .get();
        String target = folder.toUri().toString();
        Object[] arguments = trigger.getParameterCount() == 3
                ? new Object[] {id, target, false}
                : new Object[] {id, target, false, trigger.getParameterTypes()[3].getField(kind.toUpperCase()).get(null)};
        return ((String) ((CompletableFuture<?>) trigger.invoke(cluster, arguments)).get()).replaceFirst("^file:", "");
    }

    private static Optional<File> latestCheckpoint(Path folder) {
        return children(folder.toFile())
                .flatMap(RunJobs::children)
                .filter(checkpoint -> new File(checkpoint, "_metadata").exists())
                .max(Comparator.comparing(RunJobs::checkpointId));
    }

    private static int latestCheckpointId(Path folder) {
        return latestCheckpoint(folder).map(RunJobs::checkpointId).orElse(0);
    }

    private static int checkpointId(File checkpoint) {
        return Integer.parseInt(checkpoint.getName().substring("chk-".length()));
    }

    private static Stream<File> children(File folder) {
        File[] children = folder.listFiles();
        return children == null ? Stream.empty() : Stream.of(children);
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!condition.call()) {
            if (System.nanoTime() > deadline) throw new IllegalStateException("the job made no progress for two minutes");
            Thread.sleep(20);
        }
    }
}
