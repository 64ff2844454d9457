package io.gridmoth.aggregator.plan;

import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.EventLog;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The newest plans of each fleet and day, in the log. Every method takes the key of the fleet. */
@Singleton
public final class PlanStore {
    private static final Logger LOG = Logger.getLogger(PlanStore.class);
    private static final int MOST_DECODED = 32;
    private static final Pattern HEADER = Pattern.compile("revision=(\\d{1,18}) carry=(-?\\d{1,10})");

    /** What the record's header says, which takes no decoding; zeros if there are no plans. */
    record Summary(long revision, long carry, Instant asOf) {}

    private record Decoded(long position, SoftReference<DayPlans> plans) {}

    private final Map<Key, Decoded> decoded = new LinkedHashMap<>(MOST_DECODED, 0.75f, true);
    private final Mirror mirror;
    private final EventLog log;

    public PlanStore(Mirror mirror, EventLog log) {
        this.mirror = mirror;
        this.log = log;
    }

    public @Nullable DayPlans get(Key fleet) {
        Entry entry = mirror.get(key(fleet));
        if (entry == null) {
            return null;
        }
        DayPlans plans = remembered(entry);
        try {
            return plans == null
                    ? remember(
                            entry.key(),
                            entry.position(),
                            DayPlans.read(entry.event().payload()))
                    : plans;
        } catch (IOException | RuntimeException e) {
            LOG.warnf("The plans in %s are passed over: %s", entry.key(), e.getMessage());
            return null;
        }
    }

    Summary summary(Key fleet) {
        Entry entry = mirror.get(key(fleet));
        Matcher fields = HEADER.matcher(entry == null ? "" : entry.event().basis());
        return entry != null && fields.lookingAt()
                ? new Summary(
                        Long.parseLong(fields.group(1)),
                        Long.parseLong(fields.group(2)),
                        entry.event().asOf())
                : new Summary(0, 0, Instant.EPOCH);
    }

    /** Returns once the mirror has the plans too. */
    void put(Key fleet, DayPlans plans, Instant asOf) {
        Event event = Event.of(key(fleet), plans.payload(), asOf)
                .withBasis("revision=" + plans.revision() + " carry=" + plans.carry());
        remember(event.key(), log.append(event), plans);
        mirror.catchUp(fleet.system());
    }

    private synchronized @Nullable DayPlans remembered(Entry entry) {
        Decoded known = decoded.get(entry.key());
        return known != null && known.position() == entry.position()
                ? known.plans().get()
                : null;
    }

    private synchronized DayPlans remember(Key key, long position, DayPlans plans) {
        decoded.put(key, new Decoded(position, new SoftReference<>(plans)));
        if (decoded.size() > MOST_DECODED) {
            decoded.remove(decoded.keySet().iterator().next());
        }
        return plans;
    }

    private static Key key(Key fleet) {
        return new Key(fleet.system(), fleet.date(), Kind.PLANS, fleet.id());
    }
}
