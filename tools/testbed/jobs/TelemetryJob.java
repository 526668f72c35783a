import java.io.Serializable;
import java.util.Iterator;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.LoggerFactory;

/** Runs forever on every version, with a window, keyed state and checkpoints, and logs at each level as it goes. */
public class TelemetryJob {
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.enableCheckpointing(2000);
        env.fromCollection(new Numbers(), Types.LONG)
                .keyBy(number -> number % 4, Types.LONG)
                .countWindow(5)
                .reduce(Math::max);
        env.execute("telemetry");
    }

    public static class Numbers implements Iterator<Long>, Serializable {
        private long number;

        @Override
        public boolean hasNext() {
            try {
                Thread.sleep(100);
                return true;
            } catch (InterruptedException cancelled) {
                return false;
            }
        }

        @Override
        public Long next() {
            for (String name : new String[] {"job.chatty", "job.plain", "job.quiet"}) {
                LoggerFactory.getLogger(name).debug("debug {}", number);
                LoggerFactory.getLogger(name).info("info {}", number);
                LoggerFactory.getLogger(name).warn("warn {} größe", number);
            }
            if (number % 20 == 0) {
                Exception failure = new IllegalStateException("outer", new ArithmeticException("inner"));
                LoggerFactory.getLogger("job.plain").error("failed on purpose", failure);
                System.out.println("printed " + number);
                failure.printStackTrace();
            }
            return number++;
        }
    }
}
