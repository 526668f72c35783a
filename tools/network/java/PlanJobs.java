import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.co.CoMapFunction;

/** Jobs that every version can run. Each vertex starts with an operator of its own name. */
abstract class PlanJobs extends PlanJob {
    static DataStream<byte[]> source(StreamExecutionEnvironment env, String name, int parallelism) {
        return Records.from(env, name, parallelism, "default", 1);
    }

    static SingleOutputStreamOperator<byte[]> step(DataStream<byte[]> input, String name) {
        return input.filter(record -> true).name(name);
    }
}

class Chains extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        DataStream<byte[]> parsed = step(step(source(env, "orders", 2), "parse"), "check");
        DataStream<byte[]> summed = step(step(parsed.keyBy(Records::keyOf, Types.INT), "sum <\"a\" & co>"), "round");
        step(summed, "widen").setParallelism(3).print().name("out").setParallelism(1);
    }
}

class Joins extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        DataStream<byte[]> both = step(source(env, "web", 2).union(source(env, "app", 2), source(env, "till", 1)), "all");
        step(both.connect(source(env, "rules", 1).broadcast()).map(new Either()).name("match"), "format").print();
    }

    static class Either implements CoMapFunction<byte[], byte[], byte[]> {
        public byte[] map1(byte[] record) {
            return record;
        }

        public byte[] map2(byte[] record) {
            return record;
        }
    }
}

class FanOut extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        DataStream<byte[]> events = source(env, "events", 2);
        DataStream<byte[]> left = step(events, "left");
        DataStream<byte[]> right = step(events, "right");
        step(left.union(right), "rejoin");
        step(left.rescale(), "rescaled").setParallelism(3);
        step(left.rescale(), "rescaled alike");
        step(left.shuffle(), "shuffled");
        step(right.global(), "gathered");
        step(right.partitionCustom((Integer key, int count) -> 0, Records::keyOf), "custom");
    }
}

class Groups extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        step(step(source(env, "clicks", 2).rebalance(), "score").slotSharingGroup("heavy"), "rank").print().setParallelism(1);
    }
}

class Unchained extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        env.disableOperatorChaining();
        step(source(env, "lines", 2), "split").print().name("out");
    }
}

/** Chains that end for reasons which a plan of operators does not show. */
class HiddenBreaks extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        step(step(source(env, "logs", 2), "new chain").startNewChain(), "new group").slotSharingGroup("other");
    }
}
