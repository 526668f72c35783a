import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.GlobalConfiguration;

/**
 * Asks Flink's own memory code about each conf folder, and prints one line for each: the answer, or "refused".
 * Arguments: the folders, named <number>-<role>-<standalone|container>. Reflection, because the classes moved.
 */
public class AskFlink {
    private static final String RUNTIME = "org.apache.flink.runtime.";
    private static final String RESULT = "BASH_JAVA_UTILS_EXEC_RESULT:";

    public static void main(String[] folders) throws Exception {
        PrintStream out = System.out;
        for (String folder : folders) {
            boolean taskManager = new File(folder).getName().contains("taskManager");
            try {
                out.println("ANSWER " + (folder.endsWith("container") ? inContainer(folder, taskManager) : standalone(folder, taskManager)));
            } catch (InvocationTargetException refusal) {
                if (refusal.getCause() instanceof LinkageError) throw refusal;
                out.println("ANSWER refused");
            }
        }
    }

    /** What the start scripts ask. */
    private static String standalone(String folder, boolean taskManager) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output));
        if (exists("util.bash.BashJavaUtils")) {
            bashJavaUtils("util.bash.", taskManager ? "GET_TM_RESOURCE_PARAMS" : "GET_JM_RESOURCE_PARAMS", folder);
        } else {
            bashJavaUtils("util.", "GET_TM_RESOURCE_JVM_PARAMS", folder);
            bashJavaUtils("util.", "GET_TM_RESOURCE_DYNAMIC_CONFIGS", folder);
        }
        List<String> results = new ArrayList<>();
        for (String line : output.toString().split("\n")) if (line.startsWith(RESULT)) results.add(line.substring(RESULT.length()));
        return String.join(" ", results);
    }

    private static void bashJavaUtils(String pkg, String command, String folder) throws Exception {
        call(Class.forName(RUNTIME + pkg + "BashJavaUtils"), "main", (Object) new String[] {command, "--configDir", folder});
    }

    /** What the YARN and Kubernetes clients ask. */
    private static String inContainer(String folder, boolean taskManager) throws Exception {
        Configuration config = GlobalConfiguration.loadConfiguration(folder);
        String name = taskManager ? "clusterframework.TaskExecutorProcessUtils" : "jobmanager.JobManagerProcessUtils";
        if (!exists(name)) return withCutoff(config, taskManager);

        Class<?> utils = Class.forName(RUNTIME + name);
        Object process = configClass(taskManager ? "TaskManagerOptions" : "JobManagerOptions").getField("TOTAL_PROCESS_MEMORY").get(null);
        if (!taskManager) {
            String withLegacy = "processSpecFromConfigWithNewOptionToInterpretLegacyHeap";
            Object spec = find(utils, withLegacy, 2) != null ? call(utils, withLegacy, config, process) : call(utils, "processSpecFromConfig", config);
            return call(utils, "generateJvmParametersStr", spec, config) + total(spec);
        }
        String mapLegacy = "getConfigurationMapLegacyTaskManagerHeapSizeToConfigOption";
        Object spec = call(utils, "processSpecFromConfig", find(utils, mapLegacy, 2) != null ? call(utils, mapLegacy, config, process) : config);
        String shared = "util.config.memory.ProcessMemoryUtils";
        Object flags = call(exists(shared) ? Class.forName(RUNTIME + shared) : utils, "generateJvmParametersStr", spec);
        return flags + " " + call(utils, "generateDynamicConfigsStr", spec) + total(spec);
    }

    private static String withCutoff(Configuration config, boolean taskManager) throws Exception {
        Object size = call(configClass("ConfigurationUtils"), taskManager ? "getTaskManagerHeapMemory" : "getJobManagerHeapMemory", config);
        Object mebibytes = call(size, "getMebiBytes");
        Class<?> tools = Class.forName(RUNTIME + "clusterframework.BootstrapTools");
        if (!taskManager) {
            Class<?> owner = find(tools, "calculateHeapSize", 2) != null ? tools : Class.forName("org.apache.flink.yarn.Utils");
            return "-Xmx" + call(owner, "calculateHeapSize", mebibytes, config) + "m";
        }
        Object parameters = call(Class.forName(RUNTIME + "clusterframework.ContaineredTaskManagerParameters"), "create", config, mebibytes, 1);
        Object[] rest = {config, parameters, ".", ".", false, false, false, AskFlink.class, ""};
        boolean takesArguments = find(tools, "getTaskManagerShellCommand", rest.length) != null;
        return (String) call(tools, "getTaskManagerShellCommand", takesArguments ? rest : java.util.Arrays.copyOf(rest, rest.length - 1));
    }

    private static String total(Object spec) throws Exception {
        return " total=" + call(call(spec, "getTotalProcessMemorySize"), "getBytes") + "b";
    }

    private static Class<?> configClass(String name) throws Exception {
        return Class.forName("org.apache.flink.configuration." + name);
    }

    private static boolean exists(String name) {
        return AskFlink.class.getClassLoader().getResource((RUNTIME + name).replace('.', '/') + ".class") != null;
    }

    private static Object call(Object owner, String name, Object... arguments) throws Exception {
        Method method = find(owner instanceof Class ? (Class<?>) owner : owner.getClass(), name, arguments.length);
        method.setAccessible(true);
        return method.invoke(owner, arguments);
    }

    private static Method find(Class<?> owner, String name, int count) {
        for (Method method : owner.getMethods()) if (method.getName().equals(name) && method.getParameterCount() == count) return method;
        return null;
    }
}
