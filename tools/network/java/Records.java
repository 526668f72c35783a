import java.lang.reflect.Method;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.streaming.api.datastream.DataStreamSource;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** What every test job reads. All tasks run in this JVM, so a static field steers them. */
class Records implements FlatMapFunction<Long, byte[]> {
    enum Phase { QUIET, BUSY, ENDED }

    static volatile Phase phase = Phase.QUIET;

    private final int bytes;

    private Records(int bytes) {
        this.bytes = bytes;
    }

    /** A source with this function chained to it. */
    static SingleOutputStreamOperator<byte[]> from(
            StreamExecutionEnvironment env, String name, int parallelism, String group, int bytes) {
        return numbers(env).name(name).setParallelism(parallelism).slotSharingGroup(group)
                .flatMap(new Records(bytes)).name("records").setParallelism(parallelism);
    }

    /** The newer source where there is one: Flink gives a legacy source no overdraft buffers, so it needs less. */
    @SuppressWarnings("unchecked")
    private static DataStreamSource<Long> numbers(StreamExecutionEnvironment env) {
        try {
            Method sequence;
            try {
                sequence = env.getClass().getMethod("fromSequence", long.class, long.class);
            } catch (NoSuchMethodException before112) {
                sequence = env.getClass().getMethod("generateSequence", long.class, long.class);
            }
            return (DataStreamSource<Long>) sequence.invoke(env, 1L, 100L);
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }

    /** The first number keeps a subtask here until the end. */
    @Override
    public void flatMap(Long number, Collector<byte[]> out) throws InterruptedException {
        for (int count = 0; phase != Phase.ENDED; count++) {
            if (phase == Phase.QUIET) {
                Thread.sleep(20);
                continue;
            }
            byte[] record = new byte[bytes];
            record[0] = (byte) count;
            out.collect(record);
        }
    }

    static Integer keyOf(byte[] record) {
        return (int) record[0];
    }
}
