import java.io.File;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.*;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;

/**
 * Prints a line for each static ConfigOption, and each key of ConfigConstants, in every class path given:
 * index of the class path, class, key, type, default, enum values, fallback keys, deprecated.
 * A jar written as +path is there to load from, and is not searched.
 */
public class ListOptions {
    private static final String OPTION = "org.apache.flink.configuration.ConfigOption";
    private static final String CONSTANTS = "org.apache.flink.configuration.ConfigConstants";

    public static void main(String[] classPaths) throws Exception {
        for (int index = 0; index < classPaths.length; index++) {
            List<File> jars = new ArrayList<>();
            List<URL> urls = new ArrayList<>();
            for (String entry : classPaths[index].split(":")) {
                boolean searched = !entry.startsWith("+");
                for (File jar : searched ? withPlanner(new File(entry)) : List.of(new File(entry.substring(1)))) {
                    urls.add(jar.toURI().toURL());
                    if (searched) jars.add(jar);
                }
            }
            try (URLClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
                for (String name : holders(jars)) list(index, name, loader);
            }
        }
        System.exit(0);
    }

    /** The table planner, which declares options of its own, is a jar inside a jar. */
    private static List<File> withPlanner(File file) throws Exception {
        try (JarFile jar = new JarFile(file)) {
            JarEntry planner = jar.getJarEntry("flink-table-planner.jar");
            if (planner == null) return List.of(file);
            Path copy = Files.createTempFile("planner", ".jar");
            copy.toFile().deleteOnExit();
            Files.copy(jar.getInputStream(planner), copy, StandardCopyOption.REPLACE_EXISTING);
            return List.of(file, copy.toFile());
        }
    }

    private static Set<String> holders(List<File> jars) throws Exception {
        Set<String> names = new TreeSet<>(Set.of(CONSTANTS));
        String descriptor = "L" + OPTION.replace('.', '/') + ";";
        for (File file : jars) {
            try (JarFile jar = new JarFile(file)) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String name = entry.getName();
                    if (!name.startsWith("org/apache/flink/") || !name.endsWith(".class") || name.contains("/shaded/")) continue;
                    try (InputStream in = jar.getInputStream(entry)) {
                        if (new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains(descriptor)) {
                            names.add(name.replace('/', '.').replaceAll("\\.class$", ""));
                        }
                    }
                }
            }
        }
        return names;
    }

    private static void list(int index, String name, ClassLoader loader) throws Exception {
        try {
            Class<?> holder = Class.forName(name, false, loader);
            for (Field field : holder.getDeclaredFields()) {
                boolean isOption = field.getType().getName().equals(OPTION);
                boolean deprecated = field.isAnnotationPresent(Deprecated.class);
                boolean isKey = name.equals(CONSTANTS) && field.getType() == String.class && !deprecated;
                // Scala objects keep their options in the fields of a singleton.
                boolean isScala = name.endsWith("$");
                if (!(isOption || isKey) || !(isScala || Modifier.isStatic(field.getModifiers()))) continue;
                field.setAccessible(true);
                Object value = field.get(isScala ? holder.getField("MODULE$").get(null) : null);
                if (value == null || (isKey && field.getName().startsWith("DEFAULT_"))) continue;
                String columns = isOption ? describe(value) : value + "\tString\t\t\t";
                System.out.println(index + "\t" + name + "\t" + columns + "\t" + deprecated);
            }
        } catch (LinkageError missingDependency) {
            System.err.println("skipped " + name + ": " + missingDependency);
        }
    }

    private static String describe(Object option) throws Exception {
        Object defaultValue = read(option, "defaultValue");
        // Options have a declared type from 1.10; before, only the default tells.
        Class<?> type = (Class<?>) read(option, "clazz");
        if (type == null) type = defaultValue == null ? String.class : defaultValue.getClass();
        String typeName = Boolean.TRUE.equals(read(option, "isList")) ? "List" : type.isEnum() ? "Enum" : type.getSimpleName();

        List<String> fallbacks = new ArrayList<>();
        Object keys = read(option, "fallbackKeys") != null ? read(option, "fallbackKeys") : read(option, "deprecatedKeys");
        for (Object key : (Object[]) keys) fallbacks.add((String) (key instanceof String ? key : read(key, "key")));

        String values = type.isEnum() ? text(Arrays.asList(type.getEnumConstants())) : "";
        return String.join("\t", (String) read(option, "key"), typeName, text(defaultValue), values, text(fallbacks));
    }

    private static String text(Object value) {
        if (value == null) return "";
        if (value instanceof Duration duration) return duration.toMillis() + " ms";
        if (value instanceof List<?> list) return list.stream().map(ListOptions::text).collect(Collectors.joining(";"));
        if (value instanceof Map<?, ?> map) {
            return new TreeMap<>(map).entrySet().stream().map(e -> e.getKey() + ":" + e.getValue()).collect(Collectors.joining(","));
        }
        return value.toString().replaceAll("[\t\r\n]", " ");
    }

    private static Object read(Object owner, String name) throws Exception {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (NoSuchFieldException notInThisVersion) {
            return null;
        }
    }
}
