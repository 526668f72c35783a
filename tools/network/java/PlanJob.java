import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A job whose plans are read. `flink info` runs this `main`, with the name of the job's class as its argument. */
public abstract class PlanJob {
    abstract void define(StreamExecutionEnvironment env);

    static StreamExecutionEnvironment define(String job, StreamExecutionEnvironment env) throws Exception {
        env.setParallelism(2);
        ((PlanJob) Class.forName(job).getDeclaredConstructor().newInstance()).define(env);
        return env;
    }

    public static void main(String[] args) throws Exception {
        System.out.println("A job may print { anything } before its plan");
        define(args[0], StreamExecutionEnvironment.getExecutionEnvironment()).execute(args[0]);
    }
}
