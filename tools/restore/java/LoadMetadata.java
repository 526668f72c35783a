import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;

/** Prints what Flink's own loader makes of each snapshot folder, as one line of JSON for each. */
public class LoadMetadata {
    public static void main(String[] folders) throws Exception {
        // The method and its result are used by reflection, because their types differ between versions.
        Method load = Stream.of(Checkpoints.class.getMethods())
                .filter(method -> method.getName().equals("loadCheckpointMetadata"))
                .findFirst()
                .get();
        for (String folder : folders) {
            try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(folder + "/_metadata")))) {
                Object[] arguments = {in, LoadMetadata.class.getClassLoader(), folder};
                System.out.println(toJson(load.invoke(null, Arrays.copyOf(arguments, load.getParameterCount()))));
            }
        }
    }

    private static String toJson(Object metadata) throws Exception {
        StringJoiner operators = new StringJoiner(",");
        for (Object each : (Collection<?>) metadata.getClass().getMethod("getOperatorStates").invoke(metadata)) {
            OperatorState operator = (OperatorState) each;
            operators.add(String.format(
                    "{\"id\":\"%s\",\"parallelism\":%d,\"maxParallelism\":%d,\"stateBytes\":%d}",
                    operator.getOperatorID(), operator.getParallelism(), operator.getMaxParallelism(), operator.getStateSize()));
        }
        Object checkpointId = metadata.getClass().getMethod("getCheckpointId").invoke(metadata);
        return String.format("{\"checkpointId\":%s,\"operators\":[%s]}", checkpointId, operators);
    }
}
