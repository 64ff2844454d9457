package io.gridmoth.formats.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.Commitment;
import org.jspecify.annotations.Nullable;

/** A thermal unit's {@code commitment}. */
final class CommitmentJson {
    private static final Commitment DEFAULTS = Commitment.FREE;

    private CommitmentJson() {}

    static @Nullable Commitment read(JsonCursor json) {
        if (!json.isPresent()) {
            return null;
        }
        json.object("minUpHours", "minDownHours", "startCosts", "startMw", "stopMw", "initiallyOn", "initialHours");
        JsonCursor initiallyOn = json.field("initiallyOn");
        return new Commitment(
                json.field("minUpHours").number(DEFAULTS.minUpHours()),
                json.field("minDownHours").number(DEFAULTS.minDownHours()),
                json.field("startCosts").optionalList(CommitmentJson::startCost),
                json.field("startMw").number(DEFAULTS.startMw()),
                json.field("stopMw").number(DEFAULTS.stopMw()),
                initiallyOn.isPresent() ? Boolean.valueOf(initiallyOn.flag(false)) : null,
                json.field("initialHours").number(DEFAULTS.initialHours()));
    }

    static ObjectNode write(Commitment rules) {
        ObjectNode json = Json.object();
        Json.putUnless(json, "minUpHours", rules.minUpHours(), DEFAULTS.minUpHours());
        Json.putUnless(json, "minDownHours", rules.minDownHours(), DEFAULTS.minDownHours());
        Json.putUnlessEmpty(
                json,
                "startCosts",
                rules.startCosts(),
                start -> Json.object().put("offHours", start.offHours()).put("cost", start.cost()));
        Json.putUnless(json, "startMw", rules.startMw(), DEFAULTS.startMw());
        Json.putUnless(json, "stopMw", rules.stopMw(), DEFAULTS.stopMw());
        if (rules.initiallyOn() != null) {
            json.put("initiallyOn", rules.initiallyOn());
        }
        Json.putUnless(json, "initialHours", rules.initialHours(), DEFAULTS.initialHours());
        return json;
    }

    private static Commitment.StartCost startCost(JsonCursor json) {
        json.object("offHours", "cost");
        return new Commitment.StartCost(
                json.field("offHours").number(0), json.field("cost").number());
    }
}
