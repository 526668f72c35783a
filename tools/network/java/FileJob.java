import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Flink expands this sink into several operators, which it numbers late. The connector ships from 1.15. */
class FileJob extends PlanJobs {
    void define(StreamExecutionEnvironment env) {
        FileSink<byte[]> files = FileSink.forRowFormat(new Path("out"), new SimpleStringEncoder<byte[]>()).build();
        source(env, "rows", 1).sinkTo(files).name("files");
    }
}
