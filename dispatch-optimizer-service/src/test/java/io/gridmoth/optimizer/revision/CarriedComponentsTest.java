package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.optimizer.Desk;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A component that is added to a record fails here until the inputs below state it, and it survives a reschedule. */
class CarriedComponentsTest {
    private static final String SYSTEM = """
            {'system':{'periodMinutes':30,'timeZone':'Europe/Lisbon',
              'thermalUnits':[{'id':'A','minMw':20,'maxMw':300,'cost':{'linear':10},'initialMw':100,'bus':'n',
                'rampUpMwPerHour':200,'rampDownMwPerHour':210,'emission':{'linear':1},'maxReserveMw':25,
                'prohibitedZones':[{'fromMw':30,'toMw':35}],
                'commitment':{'minUpHours':2,'minDownHours':1,'startCosts':[{'offHours':1,'cost':70}],
                  'startMw':200,'stopMw':250,'initiallyOn':true,'initialHours':3}}],
              'chpUnits':[{'id':'C','cost':{'power':30,'heat':2},'initialMw':5,'bus':'s',
                'rampUpMwPerHour':40,'rampDownMwPerHour':50,'emission':{'linear':2},
                'region':[{'powerMw':5,'heatMw':0},{'powerMw':50,'heatMw':0},{'powerMw':50,'heatMw':30}]}],
              'boilers':[{'id':'H','minMw':1,'maxMw':50,'cost':{'linear':9},'emission':{'linear':3}}],
              %s},
             'objective':{'emissionWeight':0.1},'solver':{'timeLimitSeconds':0.3,'seed':7}}""";
    private static final String LOSSES = "'losses':{'b':[[1e-5,0],[0,1e-5]]}";
    private static final String NETWORK = """
            'network':{'baseMva':50,'security':'n-1','buses':[{'id':'n','loadShare':3},{'id':'s','loadShare':1}],
              'lines':[{'id':'L','from':'n','to':'s','reactance':0.1,'maxMw':8,'emergencyMw':9,'shiftDegrees':1}],
              'links':[{'id':'K','from':'n','to':'s','minMw':-3,'maxMw':4}]}""";
    private static final String FORECAST = """
            {'loadMw':120,'heatMw':20,'reserveMw':60,'mustRun':{'A':1},'availableMw':{'A':%s},
             'renewables':[{'id':'wind','availableMw':15,'minMw':1,'bus':'n'}],'busLoadMw':{'s':2},
             'markets':[{'id':'M','pricePerMwh':25,'sellPricePerMwh':5,'maxBuyMw':3,'maxSellMw':2,'emissionPerMwh':1,'bus':'s'}],
             'scenarios':[{'probability':1,'loadMw':125,'renewables':[{'id':'wind','availableMw':9}]}]}""".formatted(
            IntStream.range(0, 48).mapToObj(t -> t == 3 || t == 40 ? 0 : 280).toList());
    private static final String STORE = """
            {'id':'store','maxChargeMw':10,'maxDischargeMw':9,'drivingMwh':0.1,'minEnergyMwh':5,'maxEnergyMwh':90,
             'chargeEfficiency':0.9,'dischargeEfficiency':0.8,'initialEnergyMwh':40,'finalEnergyMwh':50,
             'uncontrolledMw':0.7,'dischargeCostPerMwh':0.5,'bus':'n','maxReserveMw':4}""";
    private static final String CARS = """
            {'id':'cars','bus':'s','maxChargeMw':2,'maxReserveMw':1,'groups':[{'id':'g','maxChargeMw':2,'finalEnergyMwh':40,'maxReserveMw':1}]}""";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void survivesTheRemainderAndTheJoin(boolean lines) {
        String system = SYSTEM.formatted(lines ? NETWORK : LOSSES);
        Desk desk = new Desk();
        desk.system(system, desk.now());
        desk.fleet(DATE, STORE, desk.now());
        desk.fleet(DATE, CARS, desk.now());
        desk.forecast(FORECAST, desk.now());
        RevisionRecord first = desk.solve();
        desk.request(at("11:00"));
        RevisionRecord second = desk.solve();

        DispatchCase whole = CaseJson.read(first.problem());
        DispatchCase rest = CaseJson.read(second.problem());
        assertThat(whole.system()).isEqualTo(SystemJson.read(json(system)).system());
        assertThat(whole.forecast()).isEqualTo(ForecastJson.read(json(FORECAST), whole.system(), 48));
        assertThat(whole.fleets()).containsExactly(FleetJson.read(json(CARS)), FleetJson.read(json(STORE)));
        assertThat(rest.forecast()).isEqualTo(whole.forecast().slice(24, 48));
        assertThat(rest)
                .usingRecursiveComparison()
                .ignoringFields("forecast", "fleets")
                .ignoringFieldsMatchingRegexes(".*\\.initial(Mw|Hours)")
                .isEqualTo(whole);
        ThermalUnit unit = rest.system().thermalUnits().get(0);
        assertFilled(rest.system(), lines ? "losses" : "network");
        assertFilled(unit);
        assertFilled(unit.commitment());
        assertFilled(rest.system().chpUnits().get(0));
        assertFilled(rest.forecast());
        assertFilled(rest.forecast().markets().get(0));
        assertFilled(rest.fleets().get(1), "groups");
        assertThat(rest.fleets().get(1))
                .usingRecursiveComparison()
                .ignoringFields("initialEnergyMwh", "uncontrolledMw")
                .isEqualTo(whole.fleets().get(1));
        assertThat(rest.fleets().get(0).groups().get(0).maxReserveMw()).isEqualTo(Series.constant(1));

        Schedule before = ScheduleJson.read(first.schedule());
        Schedule after = ScheduleJson.read(second.schedule());
        assertFilled(after, lines ? "lossMw" : "busPricePerMwh");
        assertFilled(after.dispatch(), lines ? new String[0] : new String[] {"flowMw", "busShortfallMw"});
        assertFilled(after.shortfall(), "heatMw", lines ? "" : "busMw");
        assertFilled(after.totals(), "lowerBound");
        assertThat(after.dispatch().slice(0, 24)).isEqualTo(before.dispatch().slice(0, 24));
        Verification checked = Verifier.verify(whole, after.dispatch(), after.shortfall(), Verifier.TOLERANCE_MW);
        assertThat(checked.violations()).isEmpty();
        assertThat(after.totals())
                .usingRecursiveComparison()
                .ignoringFields("expectedCost")
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-6, Double.class)
                .isEqualTo(checked.totals());
    }

    /** Every component differs from what a constructor that does not know it would leave there. */
    private static void assertFilled(Record record, String... exempt) {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            if (!List.of(exempt).contains(component.getName())) {
                assertThat(record)
                        .extracting(component.getName())
                        .as(component.toString())
                        .isNotNull()
                        .isNotIn(0.0, Double.POSITIVE_INFINITY, "", List.of(), Map.of(), EmissionCurve.NONE)
                        .matches(value -> !(value instanceof Series series && series.isZero()));
            }
        }
    }
}
