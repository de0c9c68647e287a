package jolsrd.release;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what a program may use of the offered Java API. To record a release, run this class with that release's jars on
 * the class path. It prints each type, and below it its supertypes and members.
 */
public final class ApiSignatures {
    private static final Pattern OFFERED =
            Pattern.compile("jolsrd\\.((message|codec|key|sim|kernel)\\..*|core\\.[A-Z].*)");
    private static final Pattern OUR_TYPE = Pattern.compile("jolsrd\\.[\\w.$]*\\w");

    private ApiSignatures() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Deque<String> waiting = new ArrayDeque<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar")) {
                waiting.addAll(offeredIn(Path.of(entry)));
            }
        }
        SortedMap<String, SortedSet<String>> api = new TreeMap<>();
        while (!waiting.isEmpty()) {
            Class<?> type = load(waiting.remove());
            if (isPublic(type) && !api.containsKey(type.getName())) {
                SortedSet<String> signatures = of(type);
                api.put(type.getName(), signatures);
                OUR_TYPE.matcher(String.join(" ", signatures))
                        .results()
                        .map(MatchResult::group)
                        .forEach(waiting::add);
                Stream.of(type.getClasses())
                        .map(Class::getName)
                        .filter(name -> name.startsWith("jolsrd."))
                        .forEach(waiting::add);
            }
        }
        api.forEach((type, signatures) -> {
            System.out.println(type);
            signatures.forEach(signature -> System.out.println("  " + signature));
        });
    }

    private static List<String> offeredIn(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return file.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .map(entry -> entry.getName().replace(".class", "").replace('/', '.'))
                    .filter(OFFERED.asMatchPredicate())
                    .toList();
        }
    }

    /** Loads a class without initializing it, since for some types that would load native code. */
    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, ApiSignatures.class.getClassLoader());
    }

    static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    /** A line that begins with "abstract" is one that an implementation must provide. */
    static SortedSet<String> of(Class<?> type) {
        List<String> lines = new ArrayList<>();
        boolean isExtensible = !type.isSealed() && !type.isEnum() && !Modifier.isFinal(type.getModifiers());
        lines.add((isExtensible ? "extensible " : "") + (type.isInterface() ? "interface" : "class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> lines.add("is " + parent.getTypeName()));
        Stream.of(type.getConstructors()).forEach(constructor -> lines.add("new" + parameters(constructor)));
        for (Field field : type.getFields()) {
            lines.add(prefix(field) + field.getGenericType().getTypeName() + " " + field.getName());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("jolsrd.")
                    && !method.isSynthetic()
                    && !isOfObject(method)) {
                String signature =
                        method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
                lines.add(prefix(method) + signature);
                if (isExtensible && Modifier.isAbstract(method.getModifiers())) {
                    lines.add("abstract " + signature);
                }
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean isOfObject(Method method) {
        return (method.getName() + parameters(method))
                .matches("(toString|hashCode)\\(\\)|equals\\(java.lang.Object\\)");
    }

    private static String prefix(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable executable) {
        return names(executable.getGenericParameterTypes(), "(", ")")
                + (executable.getExceptionTypes().length == 0
                        ? ""
                        : names(executable.getGenericExceptionTypes(), " throws ", ""));
    }

    private static String names(Type[] types, String start, String end) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", start, end));
    }
}
