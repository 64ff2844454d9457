package io.gridmoth.formats.json;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Message;
import io.gridmoth.model.Series;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes records in which every component, however deep, holds a value of its own that is no default. Every id and key
 * is {@code id}, so that each row belongs to each asset.
 */
final class FilledRecords {
    static final int PERIODS = 4;

    private final String suffix;
    private final List<Class<?>> open = new ArrayList<>();
    private int next;

    /** The two variants differ in every value. */
    FilledRecords(boolean variant) {
        suffix = variant ? "2" : "";
        next = variant ? 300 : 5;
    }

    <T> T of(Class<T> type) {
        return type.cast(value(type, "id"));
    }

    Object value(Type type, String name) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            Type element = arguments[arguments.length - 1];
            // Groups have no groups, and the schedule of a scenario has no scenarios.
            if (Collections.frequency(open, element) >= (element == Fleet.class ? 2 : 1)) {
                return List.of();
            }
            return generic.getRawType() == List.class
                    ? List.of(value(element, name))
                    : Map.of("id", value(element, name));
        }
        Class<?> raw = (Class<?>) type;
        if (raw.isSealed()) {
            return value(raw.getPermittedSubclasses()[0], name);
        }
        if (!raw.isRecord()) {
            return leaf(raw, name);
        }
        open.add(raw);
        Object[] values = Stream.of(raw.getRecordComponents())
                .map(part -> value(part.getGenericType(), part.getName()))
                .toArray();
        open.remove(open.size() - 1);
        return construct(raw, values);
    }

    private Object leaf(Class<?> type, String name) {
        if (type.isEnum()) {
            return type.getEnumConstants()[suffix.length()];
        }
        return switch (type.getSimpleName()) {
            case "String" -> name + suffix;
            case "Message" -> Message.literal(name + suffix);
            case "double", "Double" -> (double) next++;
            case "int", "Integer" -> next++;
            case "long" -> (long) next++;
            case "boolean", "Boolean" -> suffix.isEmpty();
            case "ZoneId" -> ZoneId.of("Etc/GMT+1" + suffix);
            case "Series" ->
                Series.of(IntStream.range(0, PERIODS).mapToDouble(t -> next++).toArray());
            default -> throw new AssertionError("No value is known for " + name + ", a " + type);
        };
    }

    /** A copy with every series changed, wherever it lies. */
    static Object withEachSeries(Object value, UnaryOperator<Series> change) {
        if (value instanceof Series series) {
            return change.apply(series);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> withEachSeries(item, change)).toList();
        }
        if (value instanceof Map<?, ?> map) {
            return Map.of("id", withEachSeries(map.get("id"), change));
        }
        if (value instanceof Record) {
            return construct(
                    value.getClass(),
                    Stream.of(value.getClass().getRecordComponents())
                            .map(part -> withEachSeries(call(part.getAccessor(), value), change))
                            .toArray());
        }
        return value;
    }

    /** The names of the components in which two records differ. */
    static List<String> differences(Object one, Object other) {
        return Stream.of(one.getClass().getRecordComponents())
                .filter(part -> !Objects.equals(call(part.getAccessor(), one), call(part.getAccessor(), other)))
                .map(RecordComponent::getName)
                .toList();
    }

    /** A copy through the record's builder, with one component taken from another record. */
    static Object with(Object record, RecordComponent part, Object source) throws NoSuchMethodException {
        Object builder = call(record.getClass().getMethod("toBuilder"), record);
        call(builder.getClass().getMethod(part.getName(), part.getType()), builder, call(part.getAccessor(), source));
        return call(builder.getClass().getMethod("build"), builder);
    }

    static Object call(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static Object construct(Class<?> type, Object[] values) {
        try {
            return type.getConstructor(Stream.of(type.getRecordComponents())
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
