package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.Security;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;

/** A system's {@code network}. */
final class NetworkJson {
    private static final String N_MINUS_1 = "n-1";
    private static final String NONE = "none";

    private NetworkJson() {}

    static Network read(JsonCursor json) {
        json.object("buses", "lines", "links", "baseMva", "security");
        return new Network(
                json.field("buses").list(NetworkJson::bus),
                json.field("lines").optionalList(NetworkJson::line),
                json.field("links").optionalList(NetworkJson::link),
                json.field("baseMva").number(Network.DEFAULT_BASE_MVA),
                security(json.field("security")));
    }

    static ObjectNode write(Network network) {
        ObjectNode json = Json.object().put("baseMva", network.baseMva());
        if (network.security() == Security.N_MINUS_1) {
            json.put("security", N_MINUS_1);
        }
        json.putArray("buses")
                .addAll(network.buses().stream().map(NetworkJson::write).toList());
        Json.putUnlessEmpty(json, "lines", network.lines(), NetworkJson::write);
        Json.putUnlessEmpty(json, "links", network.links(), NetworkJson::write);
        return json;
    }

    private static Security security(JsonCursor json) {
        String text = json.text(NONE);
        if (text.equalsIgnoreCase(N_MINUS_1)) {
            return Security.N_MINUS_1;
        }
        if (json.node().isTextual() && !text.equalsIgnoreCase(NONE)) {
            json.fault(Faults.quote(text) + " is not known. Give \"n-1\" or \"none\", or leave it out.");
        }
        return Security.NONE;
    }

    private static Bus bus(JsonCursor json) {
        json.object("id", "loadShare");
        return new Bus(json.id(), json.field("loadShare").number(0));
    }

    private static Line line(JsonCursor json) {
        json.object("id", "from", "to", "reactance", "maxMw", "emergencyMw", "shiftDegrees");
        double maxMw = json.field("maxMw").number(Double.POSITIVE_INFINITY);
        double emergencyMw = json.field("emergencyMw").number(maxMw);
        return new Line(
                json.id(),
                json.field("from").text(),
                json.field("to").text(),
                json.field("reactance").number(),
                maxMw,
                emergencyMw == Limits.QUANTITY ? Double.POSITIVE_INFINITY : emergencyMw,
                json.field("shiftDegrees").number(0));
    }

    private static Link link(JsonCursor json) {
        json.object("id", "from", "to", "minMw", "maxMw");
        double maxMw = json.field("maxMw").number();
        return new Link(
                json.id(),
                json.field("from").text(),
                json.field("to").text(),
                json.field("minMw").number(0 - maxMw),
                maxMw);
    }

    private static JsonNode write(Bus bus) {
        ObjectNode json = Json.object().put("id", bus.id());
        Json.putUnless(json, "loadShare", bus.loadShare(), 0);
        return json;
    }

    private static JsonNode write(Line line) {
        ObjectNode json = ends(line.id(), line.from(), line.to()).put("reactance", line.reactance());
        Json.putUnless(json, "maxMw", line.maxMw(), Double.POSITIVE_INFINITY);
        if (line.emergencyMw() != line.maxMw()) {
            // Left out, it would be maxMw. So the largest quantity stands for no limit.
            json.put("emergencyMw", Math.min(line.emergencyMw(), Limits.QUANTITY));
        }
        Json.putUnless(json, "shiftDegrees", line.shiftDegrees(), 0);
        return json;
    }

    private static JsonNode write(Link link) {
        ObjectNode json = ends(link.id(), link.from(), link.to());
        Json.putUnless(json, "minMw", link.minMw(), -link.maxMw());
        return json.put("maxMw", link.maxMw());
    }

    private static ObjectNode ends(String id, String from, String to) {
        return Json.object().put("id", id).put("from", from).put("to", to);
    }
}
