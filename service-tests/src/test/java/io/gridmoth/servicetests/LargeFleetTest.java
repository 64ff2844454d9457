package io.gridmoth.servicetests;

import static io.gridmoth.servicetests.MidnightTest.TODAY;
import static io.gridmoth.servicetests.MidnightTest.TOMORROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** More kinds of vehicle than groups, through a night. Another size is {@code -Dgridmoth.vehicles=N}. */
class LargeFleetTest {
    private static final int VEHICLES = Integer.getInteger("gridmoth.vehicles", 700);
    private static final List<LocalDate> DAYS = List.of(TODAY, TOMORROW);

    private final Site site = MidnightTest.open("{'system':{'periodMinutes':15}}");
    private final SplittableRandom random = new SplittableRandom(1);

    private static double price(int period) {
        return 90 + 60 * Math.sin((period - 50) / 15.0) + 10 * Math.sin(period);
    }

    private Session car(int number) {
        Instant arrival = MidnightTest.at(TODAY, "15:00").plusSeconds(random.nextInt(7 * 3600));
        Instant departure = MidnightTest.at(TOMORROW, "05:00").plusSeconds(random.nextInt(4 * 3600));
        return Session.charging("car" + number, arrival, departure, random.nextDouble(5, 25), random.nextDouble(4, 11));
    }

    /** At given prices, each vehicle's best is to fill its cheapest periods. */
    private double leastCost(Session car) {
        double from = site.grid(TODAY).position(car.arrival());
        double to = site.grid(TODAY).position(car.departure());
        double left = car.energyKwh();
        double cost = 0;
        for (int t : IntStream.range((int) from, (int) Math.ceil(to))
                .boxed()
                .sorted((a, b) -> Double.compare(price(a % 96), price(b % 96)))
                .toList()) {
            double kwh = Math.min(left, car.maxChargeKw() * (Math.min(t + 1, to) - Math.max(t, from)) / 4);
            cost += kwh * price(t % 96) / 1000;
            left -= kwh;
        }
        return cost;
    }

    @Test
    void pricesThatComeAfterTheSessionsArePooledAroundBeforeTheFirstRevision() {
        List<Session> cars = IntStream.range(0, VEHICLES).mapToObj(this::car).toList();
        site.post(cars.toArray(Session[]::new));
        site.settle();
        DAYS.forEach(date -> site.prices(date, LargeFleetTest::price));
        site.settle();

        assertThat(site.schedule(TODAY).path("revision").asInt()).isEqualTo(1);
        double cost = DAYS.stream()
                .mapToDouble(date -> site.schedule(date).at("/totals/cost").asDouble())
                .sum();
        double saving = DAYS.stream()
                .mapToDouble(date -> site.schedule(date).at("/savings/cost").asDouble())
                .sum();
        assertThat(cost).isCloseTo(cars.stream().mapToDouble(this::leastCost).sum(), within(0.005 * saving));
        assertThat(cars)
                .allMatch(car ->
                        Math.abs(site.kwh(TODAY, car.id()) + site.kwh(TOMORROW, car.id()) - car.energyKwh()) < 0.01);
        DAYS.forEach(site::verify);
    }
}
