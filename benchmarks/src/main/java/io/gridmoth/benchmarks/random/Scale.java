package io.gridmoth.benchmarks.random;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Network;
import java.util.List;

/**
 * The same case for a system of another size, in another currency.
 *
 * @param size what each power and energy is multiplied by
 * @param currency what each price is multiplied by
 */
record Scale(double size, double currency) {
    static final Scale PLAIN = new Scale(1, 1);

    /** A random case has about 500 MW, so these run from 5 kW in rupiah to 100 GW. */
    static final List<Scale> OTHERS = List.of(
            new Scale(1e-5, 1e5),
            new Scale(1e-5, 10),
            new Scale(1e-3, 1),
            new Scale(1, 1e-3),
            new Scale(1, 16_000),
            new Scale(200, 1),
            new Scale(200, 16_000));

    /** What the objective is multiplied by. */
    double money() {
        return size * currency;
    }

    DispatchCase of(DispatchCase problem) {
        if (equals(PLAIN)) {
            return problem;
        }
        JsonNode json = CaseJson.write(problem);
        Network network = problem.system().network();
        if (network != null) {
            // A base that is the default is not written.
            json.withObject("/system/network").put("baseMva", network.baseMva());
        }
        return CaseJson.read(scaled(json, "", 1));
    }

    private JsonNode scaled(JsonNode node, String name, double factor) {
        if (node instanceof ObjectNode object) {
            ObjectNode copy = object.objectNode();
            object.properties()
                    .forEach(field -> copy.set(
                            field.getKey(),
                            scaled(
                                    field.getValue(),
                                    field.getKey(),
                                    factor * factor(name, field.getKey(), field.getValue()))));
            return copy;
        } else if (node instanceof ArrayNode array) {
            ArrayNode copy = array.arrayNode();
            array.forEach(item -> copy.add(scaled(item, name, factor)));
            return copy;
        }
        return node.isNumber() && factor != 1 ? DoubleNode.valueOf(factor * node.asDouble()) : node;
    }

    /** A field's unit follows from its name, and in a curve from the curve's. */
    private double factor(String parent, String field, JsonNode value) {
        double rate = parent.equals("emission") ? size : money();
        return switch (field) {
            case "constant", "valveAmplitude", "expAmplitude", "costPerHour" -> rate;
            case "cost" -> value.isNumber() ? rate : 1;
            case "linear", "power", "heat" -> rate / size;
            case "quadratic", "powerSquared", "heatSquared", "powerHeat", "fluctuationWeight" -> rate / size / size;
            case "cubic" -> rate / size / size / size;
            case "valveFrequency", "expRate", "b" -> 1 / size;
            case "emissionWeight", "pricePerMwh", "sellPricePerMwh", "dischargeCostPerMwh" -> currency;
            case "emissionPerMwh" -> 1;
            default -> field.matches("mw|b00|baseMva|.*(Mw|Mwh|MwPerHour)") ? size : 1;
        };
    }
}
