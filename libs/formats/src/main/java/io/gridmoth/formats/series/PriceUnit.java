package io.gridmoth.formats.series;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a file's prices.
 *
 * @param factor turns a value into whole units of the currency per MWh
 * @param namesMoney false if the text leaves open whether it counts whole units or hundredths
 */
record PriceUnit(@Nullable String currency, double factor, boolean namesMoney) implements Conversion {
    private static final Map<String, Double> PER_MWH = Map.of("wh", 1e6, "kwh", 1e3, "mwh", 1.0, "gwh", 1e-3);
    private static final Set<String> PER = Set.of("/", "per", "pro", "pr", "par", "por", "je");
    private static final Set<String> FILLERS = Set.of("currency", "vat", "tax", "mwst", "btw", "mva", "moms", "unit");
    private static final Set<String> MULTIPLES =
            Set.of("k", "m", "100", "1000", "000", "thousand", "thousands", "million", "mio", "tsd", "milli", "mills");

    private static final Pattern PRICE_WORD = Pattern.compile(
            "(?i)price(?!.?(area|zone|node))|preis|\\bprix|prijs|pris\\b|precio|prezzo|preço|\\bcena|hinta|tarif|価格|电价"
                    + "|(?<![a-z])(lb?mp|spp|rrp|hoep)(?![a-z])");
    private static final Pattern ENERGY = Pattern.compile("(?i)([kmg])(?:(?<![a-z].) )?w[ ·-]?h(?:rs?|ours?)?");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern WORD = Pattern.compile("[円元원]|[\\p{L}&&[^円元원]]+|\\d+|[\\p{Sc}/]");

    /** The unit that a text states, such as {@code EUR/MWh} or {@code price_ct_per_kwh}; null if none or unknown. */
    static @Nullable PriceUnit statedIn(String text) {
        List<String> words = words(text);
        int[] energies = IntStream.range(0, words.size())
                .filter(i -> PER_MWH.containsKey(lower(words, i)))
                .toArray();
        if (IntStream.of(energies).mapToObj(i -> lower(words, i)).distinct().count() != 1) {
            return null;
        }
        int energy = energies[0];
        boolean per = PER.contains(lower(words, energy - 1));
        int before = energy - (per ? 2 : 1);
        double factor = PER_MWH.getOrDefault(lower(words, energy), 1.0);
        if (PER.contains(lower(words, energy + 1))) {
            return null;
        }
        boolean priced = isPriceWord(text);
        String word = before < 0 ? "" : words.get(before);
        boolean money = Currencies.whole(word, true) != null || Currencies.ofHundredth(word, true) != null;
        boolean neutral = word.isEmpty() || FILLERS.contains(lower(words, before)) || isPriceWord(word);
        if (!money && !(neutral && (per || priced))) {
            return null;
        }
        return withMoney(words, before, factor);
    }

    /** The unit of a text that names money but no energy, if that is taken to be a MWh; null if it names two kinds. */
    static @Nullable PriceUnit perMwh(String text) {
        List<String> words = words(text);
        return withMoney(words, words.size() - 1, 1);
    }

    /** Whether a text has a unit's parts, be it one that is not known. */
    static boolean hasDenominator(String text) {
        return words(text).stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .anyMatch(word -> PER.contains(word) || PER_MWH.containsKey(word));
    }

    /** Whether a heading is that of prices, by its unit or else by its words. */
    static boolean isPrice(String heading) {
        PriceUnit unit = statedIn(heading);
        return (unit != null && unit.namesMoney())
                || (isPriceWord(heading)
                        && (unit != null || SeriesUnit.mentionedIn(heading).isEmpty()));
    }

    /** A price does not depend on how long it holds. */
    @Override
    public double convert(double value, long seconds) {
        return value * factor;
    }

    /** With a currency that another column names, if that says more. */
    PriceUnit in(String cell) {
        String named = Currencies.whole(cell.strip(), true);
        return named != null && (currency == null || Currencies.isShared(currency))
                ? new PriceUnit(named, factor, true)
                : this;
    }

    private static @Nullable PriceUnit withMoney(List<String> words, int beforeEnergy, double factor) {
        Set<String> currencies = new TreeSet<>();
        boolean hundredths = false;
        for (int i = 0; i < words.size(); i++) {
            String whole = Currencies.whole(words.get(i), i == beforeEnergy);
            // In "c€/kWh" the cent comes first.
            boolean beforeSymbol =
                    i + 1 == beforeEnergy && words.get(beforeEnergy).equals("€");
            String part = Currencies.ofHundredth(words.get(i), i == beforeEnergy || beforeSymbol);
            if (whole != null && MULTIPLES.contains(lower(words, i - 1))) {
                return null;
            }
            hundredths |= part != null;
            if (whole != null || part != null) {
                currencies.add(whole != null ? whole : part);
            }
        }
        boolean namesMoney = !currencies.isEmpty();
        currencies.remove("?");
        if (!currencies.stream().allMatch(Currencies::isShared)) {
            currencies.removeIf(Currencies::isShared);
        }
        return currencies.size() > 1
                ? null
                : new PriceUnit(
                        currencies.stream().findFirst().orElse(null), hundredths ? factor / 100 : factor, namesMoney);
    }

    private static boolean isPriceWord(String text) {
        return PRICE_WORD.matcher(HUMP.matcher(head(text)).replaceAll(" ")).find();
    }

    private static List<String> words(String text) {
        String plain = Normalizer.normalize(head(text), Normalizer.Form.NFKC)
                .replace("Rp.", " Rappen ")
                .replaceAll("(?i)(kilo|mega) ?watt ?(hours?|stunden?)", " $1wh ")
                .replaceAll("(?i)(k)ilowh|(m)egawh", "$1$2wh");
        // A unit's own capitals must not split it, and the code of a pound is not that of its penny.
        plain = ENERGY.matcher(plain).replaceAll(unit -> " " + unit.group(1).toLowerCase(Locale.ROOT) + "wh ");
        return WORD.matcher(HUMP.matcher(plain.replace("GBp", " pence ")).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String head(String text) {
        return text.substring(0, Math.min(text.length(), 500));
    }

    private static String lower(List<String> words, int index) {
        return index < 0 || index >= words.size() ? "" : words.get(index).toLowerCase(Locale.ROOT);
    }
}
