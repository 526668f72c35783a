import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.io.network.buffer.BufferPool;
import org.apache.flink.runtime.io.network.buffer.NetworkBufferPool;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.JobVertex;
import org.apache.flink.runtime.taskexecutor.slot.TaskSlotTable;
import org.apache.flink.runtime.taskmanager.Task;

/** Looks into the TaskManagers. Flink has no metric for what they have reserved, so this reads private fields. */
class Pools {
    static List<NetworkBufferPool> of(Cluster cluster) {
        List<NetworkBufferPool> pools = new ArrayList<>();
        for (Object taskManager : taskManagers(cluster)) {
            pools.add(read(read(taskManager, "shuffleEnvironment"), "networkBufferPool"));
        }
        return pools;
    }

    static int reserved(NetworkBufferPool pool) {
        return read(pool, "numTotalRequiredBuffers");
    }

    /** What is reserved, and all that the pools of the tasks may take on top. */
    static int full(NetworkBufferPool pool) {
        int buffers = reserved(pool);
        for (BufferPool local : Pools.<Collection<BufferPool>>read(pool, "allBufferPools")) {
            buffers += local.getMaxNumberOfMemorySegments() - local.getNumberOfRequiredMemorySegments();
            if (field(local, "maxOverdraftBuffersPerGate") != null) {
                buffers += Pools.<Integer>read(local, "maxOverdraftBuffersPerGate");
            }
        }
        return buffers;
    }

    /** A task can be RUNNING before its channels have claimed their buffers, so the state alone is not enough. */
    static boolean areAllClaimed(Cluster cluster, JobGraph job) {
        int missing = 0;
        for (JobVertex vertex : job.getVertices()) missing += vertex.getParallelism();
        try {
            for (Object taskManager : taskManagers(cluster)) {
                TaskSlotTable slots = read(taskManager, "taskSlotTable");
                for (Iterator<?> tasks = slots.getTasks(job.getJobID()); tasks.hasNext(); ) {
                    if (isConnected((Task) tasks.next())) missing--;
                }
            }
        } catch (ConcurrentModificationException | NoSuchElementException deploying) {
            return false;
        }
        return missing == 0;
    }

    private static boolean isConnected(Task task) {
        if (task == null || task.getExecutionState() != ExecutionState.RUNNING) return false;
        for (Object withMetrics : Pools.<Object[]>read(task, "inputGates")) {
            Object gate = read(withMetrics, "inputGate");
            synchronized (Pools.<Object>read(gate, "requestLock")) {
                if (!Pools.<Boolean>read(gate, "requestedPartitionsFlag")) return false;
                if (hasUnknownChannel(read(gate, "inputChannels"))) return false;
            }
        }
        return true;
    }

    /** Channels are in a map, or in newer versions in a map of maps. */
    private static boolean hasUnknownChannel(Object channels) {
        if (channels instanceof Map) return ((Map<?, ?>) channels).values().stream().anyMatch(Pools::hasUnknownChannel);
        return channels.getClass().getSimpleName().equals("UnknownInputChannel");
    }

    private static List<Object> taskManagers(Cluster cluster) {
        return read(cluster, "taskManagers");
    }

    @SuppressWarnings("unchecked")
    private static <T> T read(Object owner, String name) {
        Field field = field(owner, name);
        if (field == null) throw new IllegalStateException(owner.getClass() + " has no field " + name);
        try {
            field.setAccessible(true);
            return (T) field.get(owner);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }

    private static Field field(Object owner, String name) {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) return field;
            }
        }
        return null;
    }
}
