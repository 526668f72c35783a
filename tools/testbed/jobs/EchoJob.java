import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.StringJoiner;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Prints its arguments from main() and from a TaskManager, then ends. They are in Base64, so that no locale, quote or
 * line break blurs them. It keeps to the API that Flink 1.9 to 2.3 share.
 */
public class EchoJob {
  public static void main(String[] args) throws Exception {
    StringJoiner encoded = new StringJoiner(",", "[", "]");
    for (String arg : args) encoded.add(Base64.getEncoder().encodeToString(arg.getBytes(StandardCharsets.UTF_8)));
    String line = "ARGS " + args.length + " " + encoded;
    System.out.println(line);

    String hold = System.getenv("ECHO_JOB_HOLD_SECONDS");
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    env.fromElements(line).map(new Echo(hold == null ? 0 : Long.parseLong(hold))).print();
    env.execute("echo");
  }

  public static class Echo implements MapFunction<String, String> {
    private final long holdSeconds;

    Echo(long holdSeconds) {
      this.holdSeconds = holdSeconds;
    }

    @Override
    public String map(String line) throws InterruptedException {
      Thread.sleep(holdSeconds * 1000);
      return line;
    }
  }
}
