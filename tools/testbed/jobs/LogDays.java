import java.nio.file.Files;
import java.nio.file.Paths;
import org.slf4j.LoggerFactory;

/** Logs on each of `args[1]` days. It runs under libfaketime, whose clock it sets through the file `args[0]`. */
public class LogDays {
    public static void main(String[] args) throws Exception {
        for (int day = 0; day < Integer.parseInt(args[1]); day++) {
            Files.write(Paths.get(args[0]), ("+" + day + "d").getBytes());
            for (int line = 0; line < 40; line++) LoggerFactory.getLogger("days").info("day {} line {}", day, line);
            // Old files are compressed and deleted in the background.
            Thread.sleep(200);
        }
    }
}
