package io.gridmoth.formats.series;

import static io.gridmoth.formats.series.Read.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.gridmoth.formats.Samples;
import io.gridmoth.formats.text.FileContent;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files with invented prices, in operators' shapes. */
class PriceFilesTest {
    private static final String DATE = "2026-06-15";
    private static final String ZONE = "Europe/Berlin";
    private static final Instant MIDNIGHT = Instant.parse("2026-06-14T22:00:00Z");

    /** Per MWh, and negative in the first hours. */
    private static double price(int hour) {
        return 7.25 * hour - 20;
    }

    private static String scaled(int hour, int places) {
        return BigDecimal.valueOf(price(hour)).movePointLeft(places).toPlainString();
    }

    private static String local(String pattern, int minutes) {
        return at(ZONE, pattern, minutes);
    }

    private static String at(String zone, String pattern, int minutes) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(MIDNIGHT.plusSeconds(60L * minutes).atZone(ZoneId.of(zone)));
    }

    private static String utc(int minutes) {
        return MIDNIGHT.plusSeconds(60L * minutes).toString();
    }

    private static String table(String heading, int hours, int places) {
        return "start;" + heading + "\n" + lines(0, hours, h -> utc(60 * h) + ";" + scaled(h, places));
    }

    private static PriceSeries read(String file, int days, String... flags) {
        return SeriesReader.prices(Samples.file(file), Read.query(DATE, ZONE, flags), days);
    }

    private static double[] values(PriceSeries series) {
        return series.pricePerMwh().toArray(series.pricePerMwh().length());
    }

    private static void assertHours(PriceSeries series, int hours) {
        int each = 60 / series.periodMinutes();
        assertThat(values(series))
                .containsExactly(
                        IntStream.range(0, hours * each)
                                .mapToDouble(t -> price(t / each))
                                .toArray(),
                        within(1e-9));
    }

    private static Arguments shape(
            String name, String currency, String flag, String head, int minutes, IntFunction<String> row) {
        return arguments(name, currency, flag, head + "\n" + lines(0, 1440 / minutes, t -> row.apply(t * minutes)));
    }

    private static String comma(int minutes) {
        return scaled(minutes / 60, 0).replace('.', ',');
    }

    static Stream<Arguments> european() {
        String dotted = "dd.MM.uuuu HH:mm";
        return Stream.of(
                shape(
                        "ENTSO-E",
                        "EUR",
                        "",
                        "\"MTU (CET/CEST)\",\"Day-ahead Price [EUR/MWh]\",\"Currency\",\"BZN|DE-LU\"",
                        60,
                        m -> "\"" + local(dotted, m) + " - " + local(dotted, m + 60) + "\",\"" + price(m / 60)
                                + "\",\"EUR\""),
                shape(
                        "ENTSO-E, by a column",
                        "PLN",
                        "",
                        "MTU (CET/CEST),Day-ahead Price [Currency/MWh],Currency",
                        60,
                        m -> local(dotted, m) + " - " + local(dotted, m + 60) + "," + price(m / 60) + ",PLN"),
                shape(
                        "ENTSO-E, by sequence",
                        "EUR",
                        "where=Sequence=Sequence 1",
                        "MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (UTC),Intraday Price (EUR/MWh)",
                        15,
                        m -> lines(
                                        1,
                                        3,
                                        k -> at("UTC", "dd/MM/uuuu HH:mm:ss", m) + " - "
                                                + at("UTC", "dd/MM/uuuu HH:mm:ss", m + 15) + ",BZN|DE-LU,Sequence " + k
                                                + "," + k * price(m / 60) + ",,")
                                .strip()),
                shape(
                        "SMARD",
                        "EUR",
                        "column=Deutschland/Luxemburg",
                        "Datum von;Datum bis;Deutschland/Luxemburg [€/MWh] Originalauflösungen;Dänemark 1 [€/MWh] Originalauflösungen",
                        15,
                        m -> local(dotted, m) + ";" + local(dotted, m + 15) + ";" + comma(m) + ";1,00"),
                shape(
                        "Nord Pool",
                        "NOK",
                        "",
                        "Delivery Start (CET);Delivery End (CET);NO1 Price (NOK)",
                        15,
                        m -> local(dotted + ":ss", m) + ";" + local(dotted + ":ss", m + 15) + ";" + comma(m)),
                shape(
                        "Nord Pool, by a title",
                        "SEK",
                        "column=SE3",
                        "Elspot Prices in SEK/MWh\n\nDate;Hours;SYS;SE3",
                        60,
                        m -> local("dd-MM-uuuu;HH:mm", m) + " - " + local("HH:mm", m + 60) + ";1,00;" + comma(m)));
    }

    static Stream<Arguments> fromApis() {
        return Stream.of(
                shape(
                        "Energinet",
                        "DKK",
                        "column=SpotPriceDKK",
                        "HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR",
                        60,
                        m -> at("UTC", "uuuu-MM-dd HH:mm;", m) + local("uuuu-MM-dd HH:mm", m) + ";DK1;" + comma(m)
                                + ";1,00"),
                shape(
                        "Octopus",
                        "GBP",
                        "column=value_inc_vat",
                        "value_exc_vat,value_inc_vat,valid_from,valid_to",
                        30,
                        m -> "1.5," + scaled(m / 60, 1) + "," + utc(m) + "," + utc(m + 30)),
                arguments(
                        "aWATTar",
                        "EUR",
                        "",
                        "{\"object\": \"list\", \"data\": ["
                                + lines(
                                        0,
                                        24,
                                        h -> (h == 0 ? "" : ",") + "{\"start_timestamp\": "
                                                + (MIDNIGHT.toEpochMilli() + h * 3_600_000L)
                                                + ", \"end_timestamp\": "
                                                + (MIDNIGHT.toEpochMilli() + (h + 1) * 3_600_000L)
                                                + ", \"marketprice\": " + price(h) + ", \"unit\": \"Eur/MWh\"}")
                                + "]}"),
                shape(
                        "a row of units",
                        "EUR",
                        "",
                        "Start,Load,Spot\n,MW,€ct/kWh",
                        60,
                        m -> utc(m) + ",5," + scaled(m / 60, 1)));
    }

    static Stream<Arguments> american() {
        return Stream.of(
                shape(
                        "ERCOT, day-ahead",
                        "$",
                        "where=SettlementPoint=HB_NORTH",
                        "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag",
                        60,
                        m -> "06/15/2026,%02d:00,HB_NORTH, %s,N\n06/15/2026,%1$02d:00,HB_WEST, 1.5,N"
                                .formatted(m / 60 + 1, price(m / 60))),
                shape(
                        "ERCOT, real time",
                        "$",
                        "",
                        "Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Price",
                        15,
                        m -> "06/15/2026," + (m / 60 + 1) + "," + (m % 60 / 15 + 1) + ",N,HB_NORTH," + price(m / 60)),
                shape(
                        "PJM",
                        "$",
                        "",
                        "datetime_beginning_utc,pnode_id,pnode_name,system_energy_price_da,total_lmp_da,congestion_price_da,version_nbr",
                        60,
                        m -> at("UTC", "M/d/uuuu h:mm:ss a", m) + ",1,PJM-RTO,1.5," + price(m / 60) + ",0.5,1"),
                shape(
                        "NYISO",
                        "$",
                        "",
                        "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr),Marginal Cost Congestion ($/MWHr)",
                        60,
                        m -> local("MM/dd/uuuu HH:mm", m) + ",CAPITL,61757," + price(m / 60) + ",1.5,0.5"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"european", "fromApis", "american"})
    void operatorsShapesGiveTheSamePrices(String name, String currency, String flag, String file) {
        String[] flags = flag.isEmpty() ? new String[0] : new String[] {flag};
        PriceSeries series = read(file, 1, flags);

        assertHours(series, 24);
        assertThat(series.currency()).isEqualTo(currency);
        assertThat(SeriesReader.holdsPrices(Samples.file(file), Read.query(DATE, ZONE, flags)))
                .isEqualTo(!name.contains("title") && !name.contains("units"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price (EUR/MWh)|0|EUR
            price_eur_per_mwh|0|EUR
            PriceEURMWh|0|EUR
            pricePerMwh|0|
            EUR per megawatt hour|0|EUR
            Price (£/MWh)|0|GBP
            Cena (Kč/MWh)|0|CZK
            R$/MWh|0|$
            Price ZAR/MWh|0|ZAR
            All-in price (USD $/kWh)|3|USD
            Tariff in $/kWh|3|$
            システムプライス(円/kWh)|3|JPY
            NOK_per_kWh|3|NOK
            Prijs EUR incl. btw per kWh|3|EUR
            Price (Eur Ct/K Wh)|1|EUR
            Preis in ct/kWh|1|
            Price (EUR cents/kWh)|1|EUR
            price_cents_per_kwh|1|
            Prix (c€/kWh)|1|EUR
            Agile Import price (p/kWh)|1|GBP
            GBp/kWh|1|GBP
            Pris (øre/kWh)|1|kr
            SEK öre/kWh|1|SEK
            Hinta c/kWh|1|
            Rp./kWh|1|CHF
            US ¢/kWh|1|
            """)
    void unitsBecomeWholeCurrencyPerMwh(String heading, int places, String currency) {
        for (PriceSeries series : new PriceSeries[] {
            read(table(heading, 24, places), 1), read(table("x", 24, places), 1, "unit=" + heading)
        }) {
            assertHours(series, 24);
            assertThat(series.currency()).isEqualTo(currency);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Price",
                "Price (EUR)",
                "Price (ct)",
                "Load (MW)",
                "Volume (MWh)",
                "Price (EUR/MW)",
                "Price (EUR/MW/h)",
                "Price (p/therm)",
                "kg/MWh",
                "Price (k€/MWh)",
                "Price (kEUR/MWh)",
                "Price (1000 IDR/kWh)",
                "Price (EUR/100 kWh)",
                "Price (Rp/kWh)",
                "LMP (cents)",
                "LMP ($/MMBtu)",
                "EUR/MWh or ct/kWh",
                "USD or EUR/MWh",
                "Price (zorkmid/kWh)"
            })
    void aUnitThatIsMissingOrUnknownIsAskedFor(String heading) {
        assertThatThrownBy(() -> read(table(heading, 24, 0), 1)).hasMessageContainingAll(heading, "--unit=EUR/MWh");
    }

    @Test
    void pricesAreRepeatedOrAveragedAndNeverScaled() {
        String quarters = "start,EUR/MWh\n" + lines(0, 96, t -> utc(15 * t) + "," + (price(t / 4) + t % 4 - 1.5));

        assertHours(read(quarters, 1, "period-minutes=60"), 24);
        assertHours(read(table("EUR/kWh", 24, 3), 1, "period-minutes=5"), 24);
    }

    @Test
    void aGapIsRefusedOrRepeatsThePriceBefore() {
        String file = table("EUR/MWh", 24, 0).replace(";" + scaled(5, 0) + "\n", ";n/e\n");

        assertThatThrownBy(() -> read(file, 1)).hasMessageContainingAll("from 05:00 to 06:00", "--fill=previous");
        assertThatThrownBy(() -> read(file, 1, "fill=linear")).hasMessageContaining("invent");
        assertThat(read(file, 1, "fill=previous").pricePerMwh().at(5)).isEqualTo(price(4));
        assertThat(read(file, 1, "fill=previous").warnings())
                .singleElement()
                .asString()
                .contains("05:00");
    }

    @Test
    void daysFollowEachOtherInTheShortestPeriods() {
        String file = table("EUR/MWh", 24, 0) + lines(96, 200, t -> utc(15 * t) + ";" + price(t / 4));

        assertThat(read(file, 2).periodMinutes()).isEqualTo(15);
        assertHours(read(file, 2), 48);
        assertThat(SeriesReader.priceDays(Samples.file(file), Read.query(DATE, ZONE), 5))
                .isEqualTo(2);
        assertThatThrownBy(() -> read(file, 3)).hasMessageContaining("gap on 2026-06-17");
    }

    @Test
    void currenciesAreNotMixed() {
        String file = "start,price,unit\n" + lines(0, 24, h -> utc(60 * h) + ",5.5," + (h < 9 ? "EUR/MWh" : "DKK/MWh"));

        assertThatThrownBy(() -> read(file, 1)).hasMessageContaining("EUR and DKK");
    }

    private static String series(String zone, int sequence, int minutes, double offset) {
        String label = "classificationSequence_AttributeInstanceComponent.position";
        return "<TimeSeries><in_Domain.mRID>" + zone + "</in_Domain.mRID><currency_Unit.name>EUR</currency_Unit.name>"
                + "<price_Measure_Unit.name>MWH</price_Measure_Unit.name><" + label + ">" + sequence + "</" + label
                + ">"
                + "<curveType>A03</curveType><Period><timeInterval><start>" + utc(0) + "</start><end>" + utc(1440)
                + "</end></timeInterval><resolution>PT" + minutes + "M</resolution>\n"
                + lines(
                        0,
                        24,
                        h -> "<Point><position>" + (h * 60 / minutes + 1) + "</position><price.amount>"
                                + (price(h) + offset) + "</price.amount></Point>")
                + "</Period></TimeSeries>\n";
    }

    private static String document(String... series) {
        return "<?xml version=\"1.0\"?>\n<Publication_MarketDocument>" + String.join("", series)
                + "</Publication_MarketDocument>";
    }

    @Test
    void ofAZonesAuctionsTheFirstIsReadAtTheResolutionAskedFor() {
        String file = document(series("DE", 2, 15, 200), series("DE", 1, 15, 100), series("DE", 1, 60, 0));

        assertHours(read(file, 1), 24);
        assertThat(read(file, 1).warnings()).singleElement().asString().contains("auction 1 at PT60M");
        assertThat(read(file, 1, "period-minutes=15").pricePerMwh().at(95)).isEqualTo(price(23) + 100);
        assertThat(read(file, 1, "where=sequence=2").pricePerMwh().at(0)).isEqualTo(price(0) + 200);
        assertThatThrownBy(() -> read(document(series("DE", 1, 60, 0), series("FR", 1, 15, 0)), 1))
                .hasMessageContaining("--where=in_Domain.mRID=VALUE");
        assertThatThrownBy(() -> Read.day(file, DATE, ZONE)).hasMessageContaining("holds prices");
    }

    @Test
    void entsoEsOwnDocumentGivesBothItsDays() {
        Path file = Path.of(System.getProperty("gridmoth.shared"), "real", "series", "entsoe_A44_prices_FR.xml");
        assumeTrue(Files.exists(file));

        PriceSeries series = SeriesReader.prices(FileContent.of(file), Read.query("2023-05-07", "Europe/Paris"), 2);

        assertThat(values(series)).hasSize(48).startsWith(106.78, 95.02);
        assertThat(series.currency()).isEqualTo("EUR");
        assertThat(series.warnings()).isEmpty();
    }
}
