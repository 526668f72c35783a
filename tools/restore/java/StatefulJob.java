import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.typeutils.GenericTypeInfo;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Visits each key once. It counts the keys that already have state, and then stores state for them. */
class StatefulJob {
    static final AtomicInteger VISITED = new AtomicInteger();
    static final AtomicInteger FOUND = new AtomicInteger();

    static JobGraph build(Configuration configuration, Properties job) throws Exception {
        VISITED.set(0);
        FOUND.set(0);
        int parallelism = Integer.parseInt(configuration.getString("parallelism.default", "1"));
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(parallelism, configuration);
        if (job.containsKey("maxParallelismInCode")) {
            env.setMaxParallelism(Integer.parseInt(job.getProperty("maxParallelismInCode")));
        }
        env.fromCollection(new Keys(Integer.parseInt(job.getProperty("keys"))), Types.INT)
                .uid("keys")
                .keyBy(new Identity())
                .map(new Remember(job.containsKey("usesKryo")))
                .name("Remember")
                .uid("remember");
        if (job.containsKey("isBackPressured")) addBackPressuredBranch(env);
        return env.getStreamGraph().getJobGraph();
    }

    /** This gives an unaligned checkpoint in-flight data, and a source coordinator with state. Flink 1.9 has neither. */
    @SuppressWarnings("unchecked")
    private static void addBackPressuredBranch(StreamExecutionEnvironment env) throws Exception {
        DataStream<Long> numbers = (DataStream<Long>) StreamExecutionEnvironment.class
                .getMethod("fromSequence", long.class, long.class)
                .invoke(env, 0L, Long.MAX_VALUE - 1);
        numbers.rebalance().map(new Slow()).uid("slow");
    }

    /** After the last key it repeats -1, so that the job keeps running. */
    static class Keys implements Iterator<Integer>, Serializable {
        private final int count;
        private int next;

        Keys(int count) {
            this.count = count;
        }

        public boolean hasNext() {
            return true;
        }

        public Integer next() {
            if (next < count) return next++;
            java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
            return -1;
        }
    }

    static class Identity implements KeySelector<Integer, Integer> {
        public Integer getKey(Integer key) {
            return key;
        }
    }

    static class Slow implements MapFunction<Long, Long> {
        public Long map(Long number) throws Exception {
            Thread.sleep(2);
            return number;
        }
    }

    static class Remember extends RichMapFunction<Integer, Integer> {
        private final boolean usesKryo;
        private transient ValueState<Object> state;

        Remember(boolean usesKryo) {
            this.usesKryo = usesKryo;
        }

        @SuppressWarnings({"unchecked", "rawtypes"})
        public Integer map(Integer key) throws Exception {
            // The state is opened here, because the signature of open() differs between Flink 1 and 2.
            if (state == null) {
                TypeInformation type = usesKryo ? new GenericTypeInfo<>(ArrayList.class) : Types.STRING;
                state = getRuntimeContext().getState(new ValueStateDescriptor<Object>("seen", type));
            }
            if (key < 0) return key;
            String text = "the state of key " + key;
            Object value = usesKryo ? new ArrayList<>(java.util.Arrays.asList(text)) : text;
            if (value.equals(state.value())) FOUND.incrementAndGet();
            state.update(value);
            VISITED.incrementAndGet();
            return key;
        }
    }
}
