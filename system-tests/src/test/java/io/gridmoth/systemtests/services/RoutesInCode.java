package io.gridmoth.systemtests.services;

import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds a packaged service's routes by their annotations, in the form of {@link ApiDocument#operations()}. */
final class RoutesInCode {
    /** Stands for the parameters of a route that reads its query itself. */
    static final String ANY = "*";

    private RoutesInCode() {}

    static Map<String, Set<String>> of(Service service) throws IOException, ReflectiveOperationException {
        Path target = Project.ROOT.resolve(service.module()).resolve("target");
        Path classes = target.resolve("classes");
        List<URL> classPath = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (Path jar : files(target.resolve("quarkus-app/lib"), ".jar")) {
            classPath.add(jar.toUri().toURL());
        }
        Map<String, Set<String>> routes = new TreeMap<>();
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (Path file : files(classes, ".class")) {
                String name = classes.relativize(file)
                        .toString()
                        .replaceAll("\\.class$", "")
                        .replaceAll("[/\\\\]", ".");
                Class<?> type = Class.forName(name, false, loader);
                String base = value(type, "Path");
                for (Method method : base == null ? new Method[0] : type.getDeclaredMethods()) {
                    for (String verb : List.of("GET", "PUT", "POST", "DELETE", "PATCH")) {
                        if (annotation(method, verb) != null) {
                            String rest = value(method, "Path");
                            String path = (base + (rest == null ? "" : "/" + rest)).replace("//", "/");
                            routes.put(verb + " " + path, parameters(method));
                        }
                    }
                }
            }
        }
        return routes;
    }

    private static Set<String> parameters(Method method) throws ReflectiveOperationException {
        Set<String> names = new TreeSet<>();
        for (Parameter parameter : method.getParameters()) {
            addName(parameter, parameter.getName(), names);
            if (parameter.getType().getSimpleName().equals("UriInfo")) {
                names.add(ANY);
            } else if (annotation(parameter, "BeanParam") != null) {
                for (var field : parameter.getType().getDeclaredFields()) {
                    addName(field, field.getName(), names);
                }
            }
        }
        return names;
    }

    private static void addName(AnnotatedElement element, String ownName, Set<String> names)
            throws ReflectiveOperationException {
        for (String kind : List.of("RestQuery", "QueryParam", "RestHeader", "HeaderParam")) {
            String name = value(element, kind);
            if (name != null) {
                names.add(name.isEmpty() ? ownName : name);
            }
        }
    }

    private static String value(AnnotatedElement element, String name) throws ReflectiveOperationException {
        Annotation annotation = annotation(element, name);
        return annotation == null
                ? null
                : (String) annotation.annotationType().getMethod("value").invoke(annotation);
    }

    private static Annotation annotation(AnnotatedElement element, String name) {
        return Stream.of(element.getAnnotations())
                .filter(annotation ->
                        annotation.annotationType().getSimpleName().equals(name))
                .findAny()
                .orElse(null);
    }

    private static List<Path> files(Path directory, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
