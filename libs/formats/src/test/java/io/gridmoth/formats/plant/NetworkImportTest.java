package io.gridmoth.formats.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.gridmoth.formats.Samples;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.plant.ImportOptions.Demand;
import io.gridmoth.formats.plant.NetworkOptions.Source;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.Bus;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkImportTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final String UNITS = "units";

    private static final Map<String, String> MATPOWER = Map.of(UNITS, """
            mpc.baseMVA = 50;
            mpc.bus = [10 3 40.5 0 1.25 0; 20 1 -8 0 0 0; 30 4 99 0 0 0; 40 1 0 0 0 0];
            mpc.gen = [10 0 0 0 0 1 100 1 100 -10; 30 0 0 0 0 1 100 1 60 0; 20 0 0 0 0 1 100 1 0 -5
                       20 0 0 0 0 1 100 1 0 0; 40 0 0 0 0 1 100 1 -2 -3; 40 0 0 0 0 1 100 1 9 1];
            mpc.gencost = [2 0 0 2 1 0; 2 0 0 2 2 0; 2 0 0 2 3 0; 2 0 0 2 4 0; 2 0 0 2 5 0; 2 7 0 2 6 0];
            mpc.branch = [
              10 20 0 0.1 0 30 35 40 0 0 0;
              10 20 0 0.1 0 30 35 40 1.05 -3 1;
              20 30 0 0.1 0 30 35 40 0 0 1;
              10 20 0 -0.7 0 30 35 0 0 0 1;
              20 10 0 0.2 0 0 35 40 0 0 1;
            ];
            mpc.dcline = [10 20 0 0 0 0 0 1 1 0 9; 10 40 1 0 0 0 0 1 1 -4 6];
            """);

    private static final Map<String, String> RTS_GMLC = Map.of(
            UNITS,
            "GEN UID,Bus ID,Unit Type,PMax MW,Marginal cost\nCT,101,CT,50,20\nHill,102,WIND,9,0\n",
            "bus.csv",
            "Bus ID,Bus Name,MW Load,MW Shunt G\n101,Abel,10,0\n102,Adams,29.5,0.5\n",
            "branch.csv",
            """
                    UID,From Bus,To Bus,X,Cont Rating,LTE Rating,STE Rating,Tr Ratio
                    A1,101,102,0.014,175,193,200,0
                    A2,101,102,0.084,400,510,600,1.015
                    """,
            "dc_branch.csv",
            "UID,From Bus,To Bus,MW Load\nDC1,101,102,100\n");

    private static final Map<String, String> PYPSA = Map.of(
            UNITS,
            """
                    name,bus,p_nom,p_min_pu,marginal_cost,ramp_limit_up,committable,min_up_time,start_up_cost,active
                    0,N,200,0.25,30,0.1,True,4,90,True
                    wind,S,50,0,0,,False,0,0,True
                    hydro,S,10,0,1,,False,0,0,True
                    old,S,10,0,1,,False,0,0,False
                    """,
            "buses.csv",
            "name,v_nom,x\nN,200,4.5\nS,200,4.7\nLV,20,4.7\n",
            "lines.csv",
            """
                    name,bus0,bus1,type,x,s_nom,s_max_pu,length,num_parallel,s_nom_extendable
                    0,N,S,,40,100,0.7,10,3,False
                    typed,N,S,Mine,1,inf,1,80,2,False
                    """,
            "line_types.csv",
            "name,x_per_length\nMine,0.25\n",
            "transformers.csv",
            "name,bus0,bus1,x,s_nom,tap_ratio,phase_shift\nT,S,LV,0.1,50,1.1,30\n",
            "links.csv",
            "name,bus0,bus1,p_nom,efficiency\nK,N,LV,5,1\n",
            "loads.csv",
            "name,bus,p_set\nshop,LV,3\ntown,LV,0\n",
            "loads-p_set.csv",
            ",town\n0,60\n1,70\n",
            "generators-p_max_pu.csv",
            ",wind,hydro\n0,0.5,1\n1,0.2,0.5\n",
            "snapshots.csv",
            ",snapshot,objective\n0,a,0.5\n1,b,0.5\n");

    private static DispatchCase read(Map<String, String> files, Demand demand, boolean commit) {
        Map<String, Source> beside = new HashMap<>();
        files.forEach((name, text) -> beside.put(name, new Source(name, Samples.file(text))));
        NetworkOptions network = new NetworkOptions(Map.of(), beside, Security.NONE);
        ImportedCase imported = PlantImport.read(
                Samples.file(files.get(UNITS)),
                UNITS,
                new ImportOptions(null, List.of(), demand, null, null, null, commit, OptionStyle.FLAG, network));
        assertThat(CaseJson.read(imported.document()).system().network())
                .isEqualTo(imported.problem().system().network());
        return imported.problem();
    }

    @Test
    void matpowerKeepsItsDcModel() {
        DispatchCase problem = read(MATPOWER, null, true);

        assertThat(problem.system().network())
                .isEqualTo(new Network(
                        List.of(new Bus("10", 41.75), new Bus("20", -8), new Bus("40", 0)),
                        List.of(
                                new Line("L2", "10", "20", 0.105, 30, 40, -3),
                                new Line("L4", "10", "20", -0.7, 30, NONE, 0),
                                new Line("L5", "20", "10", 0.2, NONE, 40, 0)),
                        List.of(new Link("DC2", "10", "40", -4, 6)),
                        50,
                        Security.NONE));
        assertThat(problem.forecast()).isEqualTo(Forecast.ofLoad(33.75));
        assertThat(problem.system().thermalUnits())
                .extracting(
                        ThermalUnit::id,
                        ThermalUnit::bus,
                        ThermalUnit::minMw,
                        ThermalUnit::maxMw,
                        unit -> unit.commitment() != null)
                .containsExactly(
                        tuple("G1", "10", -10.0, 100.0, false),
                        tuple("G3", "20", -5.0, 0.0, false),
                        tuple("G5", "40", -3.0, -2.0, false),
                        tuple("G6", "40", 1.0, 9.0, true));
    }

    @Test
    void aBusThatNothingReachesIsNoted() {
        String file = MATPOWER.get(UNITS).replace("10 40 1", "10 40 0");

        assertThat(PlantImport.read(Samples.file(file), UNITS, ImportOptions.NONE.withNetwork(NetworkOptions.OWN))
                        .notes())
                .contains("No line or link reaches the buses: 40.");
    }

    @Test
    void loadsThatCancelOutStayAtTheirBuses() {
        Forecast forecast = read(Map.of(UNITS, MATPOWER.get(UNITS).replace("40.5", "6.75")), null, false)
                .forecast();

        assertThat(forecast.busLoadMw()).isEqualTo(Map.of("10", Series.constant(8), "20", Series.constant(-8)));
    }

    @Test
    void rtsGmlcsTablesGiveLinesAndTheBusesOfRenewables() {
        Renewable wind = new Renewable("Hill", Series.of(4), Series.ZERO);
        Forecast day = Forecast.ofLoad(33).toBuilder().renewables(List.of(wind)).build();

        DispatchCase problem = read(RTS_GMLC, new Demand(day, 60, ZoneOffset.UTC), false);

        assertThat(problem.system().network())
                .isEqualTo(new Network(
                        List.of(new Bus("101", 10), new Bus("102", 30)),
                        List.of(
                                new Line("A1", "101", "102", 0.014, 175, 200, 0),
                                new Line("A2", "101", "102", 0.08526, 400, 600, 0)),
                        List.of(new Link("DC1", "101", "102", -100, 100)),
                        100,
                        Security.NONE));
        assertThat(problem.system().thermalUnits()).extracting(ThermalUnit::bus).containsExactly("101");
        assertThat(problem.forecast().renewables()).extracting(Renewable::bus).containsExactly("102");
        assertThat(read(RTS_GMLC, null, false).forecast()).isEqualTo(Forecast.ofLoad(40));
    }

    @Test
    void pypsasOhmsSharesAndSnapshotsAreConverted() {
        DispatchCase problem = read(PYPSA, null, true);
        Network network = problem.system().network();

        assertThat(network.lines())
                .containsExactly(
                        Line.of("Line 0", "N", "S", 0.1, 70),
                        Line.of("typed", "N", "S", 0.025, NONE),
                        new Line("T", "S", "LV", 0.22, 50, 50, 30));
        assertThat(network.links()).containsExactly(new Link("K", "N", "LV", 0, 5));
        assertThat(network.buses()).extracting(Bus::loadShare).containsExactly(0.0, 0.0, 68.0);
        assertThat(problem.system().periodMinutes()).isEqualTo(30);
        assertThat(problem.system().thermalUnits().get(0))
                .isEqualTo(ThermalUnit.of("0", 50, 200, CostCurve.quadratic(0, 30, 0)).toBuilder()
                        .rampUpMwPerHour(40)
                        .bus("N")
                        .commitment(
                                new Commitment(2, 0, List.of(new Commitment.StartCost(0, 90)), NONE, NONE, true, 0.5))
                        .build());
        assertThat(problem.forecast())
                .isEqualTo(Forecast.ofLoad(63, 73).toBuilder()
                        .busLoadMw(Map.of("LV", Series.of(63, 73)))
                        .renewables(List.of(new Renewable("wind", Series.of(25, 10), Series.ZERO, "S")))
                        .availableMw(Map.of("hydro", Series.of(10, 5)))
                        .build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            M | units | 0 -0.7 | 0 0 | line 10 (L4), reactance: is 0
            M | units | 20 10 0 0.2 | 20 11 0 0.2 | line 11 (L5), to: the network has no bus "11"
            M | units | 40 0 0 0 0 1 100 1 9 | 41 0 0 0 0 1 100 1 9 | line 4, bus (G6): the network has no bus "41"
            M | units | = 50 | = 100 / 2 | no mpc.baseMVA that is a plain number
            M | units | 6]; | 6];\\nmpc.branch(:, 4) = 1; | line 14: computes the case's data
            R | bus.csv | | | needs buses.csv (PyPSA) or bus.csv (RTS-GMLC)
            R | buses.csv | | name\\nA | Both buses.csv and bus.csv are beside it. Choose one with --buses
            R | units | Bus ID | Site | No column gives the units' buses
            R | branch.csv | Cont Rating | Rating | branch.csv: has no column "Cont Rating"
            R | branch.csv | 0.014 | n/a | branch.csv, line 2, X (A1)
            R | branch.csv | 0.014 | 0,014 | branch.csv, line 2: has more cells than the header
            P | buses.csv | v_nom | v_nom (V) | buses.csv: has a column "v_nom (V)"
            P | buses.csv | N,200 | N, | buses.csv, line 2, v_nom (N)
            P | units | N,200 | N,NaN | line 2, p_nom (0)
            P | lines.csv | 3,False | 3,True | lines.csv, line 2, s_nom_extendable (0): asks for investment
            P | lines.csv | 0,N,S | 0,N,X | lines.csv, line 2, bus1 (0): the network has no bus "X"
            P | lines.csv | s_nom, | rating, | s_nom (0): is missing
            P | line_types.csv | | | lines.csv, line 3, type (typed): "Mine" is a type whose data are not known
            P | transformers.csv | phase_shift | type | type (T): "30" is a type
            P | transformers.csv | phase_shift | phase_shift_max | asks for a shift to be chosen
            P | links.csv | 5,1 | 5,0.97 | links.csv, line 2, efficiency (K): "0.97" is not supported
            P | links.csv | efficiency | bus2 | a link has two ends
            P | links.csv | efficiency | marginal_cost | marginal_cost (K): "1" is not supported
            P | units | start_up_cost | p_set | line 2, p_set (0): "90" is not supported
            P | units | start_up_cost | e_sum_max | e_sum_max (0)
            P | loads.csv | | | The buses have no load
            P | loads-p_set.csv | town | city | loads-p_set.csv: there is no load "city"
            P | generators-p_max_pu.csv | 1,0.2 | 2,0.2 | snapshots are not those of the other files
            P | snapshots.csv | b,0.5 | b,3 | all must be the same
            P | storage_units.csv | | name | storage_units.csv: would change the dispatch
            P | lines-s_max_pu.csv | | name | lines-s_max_pu.csv: would change the dispatch
            """)
    void whatCouldChangeANumberIsRefused(char form, String file, String old, String changed, String message) {
        Map<String, String> files = new HashMap<>(form == 'M' ? MATPOWER : form == 'R' ? RTS_GMLC : PYPSA);
        files.compute(
                file,
                (name, text) -> changed == null
                        ? null
                        : (old == null ? changed : text.replace(old, changed)).replace("\\n", "\n"));

        assertThatThrownBy(() -> read(files, null, false))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
