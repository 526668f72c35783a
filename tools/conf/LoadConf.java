import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.MemorySize;

/**
 * Asks Flink's own readers, and prints a line of JSON for each question: the answer, or null where Flink refuses.
 * Arguments: "load" and conf folders; or "size" or "duration", and a file with one value a line.
 */
public class LoadConf {
    public static void main(String[] args) throws Exception {
        if (args[0].equals("load")) {
            for (int i = 1; i < args.length; i++) System.out.println("ANSWER " + load(args[i]));
            return;
        }
        for (String text : Files.readAllLines(new File(args[1]).toPath(), StandardCharsets.UTF_8)) {
            System.out.println("ANSWER " + (args[0].equals("size") ? (Object) bytes(text) : (Object) millis(text)));
        }
    }

    private static String load(String folder) {
        Map<String, String> config;
        try {
            config = GlobalConfiguration.loadConfiguration(folder).toMap();
        } catch (RuntimeException refusal) {
            return null;
        }
        StringBuilder json = new StringBuilder();
        config.forEach((key, value) -> json.append(json.length() == 0 ? "" : ",").append(quote(key) + ":" + quote(value)));
        return "{" + json + "}";
    }

    private static Long bytes(String text) {
        try {
            return MemorySize.parseBytes(text);
        } catch (IllegalArgumentException refusal) {
            return null;
        }
    }

    /** By reflection, because 1.9 lacks the method. */
    private static Double millis(String text) throws Exception {
        try {
            Duration duration = (Duration) Class.forName("org.apache.flink.util.TimeUtils").getMethod("parseDuration", String.class).invoke(null, text);
            return duration.getSeconds() * 1e3 + duration.getNano() / 1e6;
        } catch (InvocationTargetException refusal) {
            return null;
        }
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char each : text.toCharArray()) json.append(String.format("\\u%04x", (int) each));
        return json + "\"";
    }
}
