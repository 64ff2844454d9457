package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.metaheuristics.Algorithms;
import io.gridmoth.metaheuristics.search.Archive;
import io.gridmoth.metaheuristics.search.Search;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The public Java types, commands and routes as lines of text. A line says what one of them {@code has}, which a later
 * release may add to, or what it {@code requires} of its users, which a later release may only take from.
 */
final class PublicSurface {
    static final String HAS = " has ";
    static final String REQUIRES = " requires ";

    /** With all that their signatures reach, these are the types that the manual names. */
    private static final List<Class<?>> ENTRY_POINTS = List.of(
            Solver.class,
            Verifier.class,
            InvalidInputException.class,
            CaseJson.class,
            ScheduleJson.class,
            Algorithms.class,
            Search.class,
            Archive.class);

    private static final List<String> SERVICES =
            List.of("forecast-service", "pev-aggregator-service", "dispatch-optimizer-service", "results-service");
    private static final Pattern OWN_TYPE = Pattern.compile("io\\.gridmoth\\.[\\w.$]+");

    private final SortedSet<String> lines = new TreeSet<>();
    private final Set<Class<?>> listed = new HashSet<>();

    private PublicSurface() {}

    /** @param alsoTypes names of types to list even if no entry point reaches them; one that is gone is left out */
    static SortedSet<String> of(Path checkout, List<String> alsoTypes)
            throws IOException, ReflectiveOperationException {
        PublicSurface surface = new PublicSurface();
        ENTRY_POINTS.forEach(surface::type);
        alsoTypes.forEach(surface::typesIn);
        Field commands = Main.class.getDeclaredField("COMMANDS");
        commands.setAccessible(true);
        CommandLine line = new CommandLine(Main.class);
        ((List<?>) commands.get(null)).forEach(line::addSubcommand);
        surface.command(line.getCommandSpec());
        for (String service : SERVICES) {
            Path document = checkout.resolve(service).resolve("src/main/resources/META-INF/openapi.yaml");
            surface.routes(new YAMLMapper().readTree(document.toFile()));
        }
        return surface.lines;
    }

    private void type(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers()) || !listed.add(type)) {
            return;
        }
        String owner = type.getName();
        lines.add(owner + HAS + "the kind " + (type.isInterface() ? "interface" : "class"));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            lines.add(owner + HAS + "no final or sealed modifier");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> member(owner, "the supertype " + parent.getTypeName()));
        for (Class<?> kind : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
            type(kind);
        }
        for (Field field : type.getFields()) {
            member(owner, scope(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName());
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            member(owner, "new" + parameters(constructor));
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("io.gridmoth.") && !method.isSynthetic()) {
                String signature = scope(method.getModifiers())
                        + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
                member(owner, signature);
                if (Modifier.isAbstract(method.getModifiers()) && !type.isSealed()) {
                    lines.add(owner + REQUIRES + withoutPackages(signature));
                }
            }
        }
    }

    private void member(String owner, String signature) {
        lines.add(owner + HAS + withoutPackages(signature));
        typesIn(signature);
    }

    private void typesIn(String signature) {
        Matcher names = OWN_TYPE.matcher(signature);
        while (names.find()) {
            try {
                type(Class.forName(names.group()));
            } catch (ClassNotFoundException gone) {
                lines.add(names.group() + " is gone");
            }
        }
    }

    /** Each of Gridmoth's types has lines of its own under its full name, so a move to another package still shows. */
    private static String withoutPackages(String signature) {
        return signature.replaceAll("\\b(io\\.gridmoth|java)(\\.[a-z]\\w*)+\\.", "");
    }

    private static String scope(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static String parameters(Executable callable) {
        Type[] thrown = callable.getGenericExceptionTypes();
        return "(" + names(callable.getGenericParameterTypes()) + (callable.isVarArgs() ? " as varargs)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private void command(CommandSpec command) {
        String owner = command.qualifiedName();
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                argument(owner, name + (option.arity().max() > 0 ? " VALUE" : ""), option);
            }
        }
        command.positionalParameters()
                .forEach(word -> argument(owner, "argument " + word.index().min(), word));
        command.subcommands().values().forEach(child -> command(child.getCommandSpec()));
    }

    private void argument(String owner, String name, ArgSpec argument) {
        lines.add(owner + HAS + name);
        if (argument.isMultiValue()) {
            lines.add(owner + HAS + name + " more than once");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(value -> lines.add(owner + HAS + name + " = " + value.toLowerCase(Locale.ROOT)));
        }
        if (argument.required()) {
            lines.add(owner + REQUIRES + name);
        }
    }

    /** {@code OpenApiIT} holds each document to its service's code. */
    private void routes(JsonNode document) {
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                JsonNode operation = method.getValue();
                if (operation.has("responses")) {
                    String owner = method.getKey().toUpperCase(Locale.ROOT) + " "
                            + path.getKey().replaceAll("\\{\\w+}", "{}");
                    operation
                            .path("responses")
                            .fieldNames()
                            .forEachRemaining(status -> lines.add(owner + HAS + "the answer " + status));
                    for (JsonNode holder : List.of(path.getValue(), operation)) {
                        holder.path("parameters").forEach(given -> parameter(owner, document, given));
                    }
                }
            }
        }
    }

    private void parameter(String owner, JsonNode document, JsonNode given) {
        JsonNode parameter =
                given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
        if (!parameter.path("in").asText().equals("path")) {
            String name =
                    parameter.path("in").asText() + " " + parameter.path("name").asText();
            lines.add(owner + HAS + name);
            if (parameter.path("required").asBoolean()) {
                lines.add(owner + REQUIRES + name);
            }
        }
    }
}
