package io.gridmoth.formats.series;

import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words and symbols by which headings name money. */
final class Currencies {
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());

    private static final Map<String, String> WHOLE = byWord(
            "EUR € eur euro euros",
            "GBP £ gbp pound pounds",
            "USD usd",
            "$ $ dollar dollars",
            "kr kr krone kroner krona kronor",
            "NOK nok",
            "SEK sek",
            "DKK dkk",
            "CHF chf",
            "PLN zł pln",
            "CZK kč czk",
            "HUF ft",
            "RON lei",
            "TRY ₺ tl",
            "UAH ₴ грн",
            "INR ₹",
            "Rs rs",
            "KRW ₩ 원",
            "JPY 円 yen",
            "CNY 元 yuan rmb",
            "¥ ¥");

    /** A hundredth's currency is "?" if the word does not tell it. */
    private static final Map<String, String> HUNDREDTHS = byWord(
            "? ¢ ct cts cent cents centime centimes centavos centimos céntimos",
            "EUR eurocent eurocents eurct snt",
            "GBP pence penny",
            "kr øre öre ore oere",
            "PLN gr grosz groszy",
            "CHF rappen",
            "INR paise");

    /** These mean money only just before the unit of energy. */
    private static final Map<String, String> SHORT_HUNDREDTHS = byWord("? c", "GBP p");

    private Currencies() {}

    /**
     * The currency that a word names, or null.
     *
     * @param beforeEnergy whether it stands just before the unit of energy; elsewhere ALL and TOP are no codes
     */
    static @Nullable String whole(String word, boolean beforeEnergy) {
        String code = word.toUpperCase(Locale.ROOT);
        return WHOLE.getOrDefault(word.toLowerCase(Locale.ROOT), beforeEnergy && CODES.contains(code) ? code : null);
    }

    /** The currency of which a word names the hundredth, "?" if there are several, and null for any other word. */
    static @Nullable String ofHundredth(String word, boolean beforeEnergy) {
        String lower = word.toLowerCase(Locale.ROOT);
        return HUNDREDTHS.getOrDefault(lower, beforeEnergy ? SHORT_HUNDREDTHS.get(lower) : null);
    }

    /** Whether a name says less than a code does. */
    static boolean isShared(String currency) {
        return !CODES.contains(currency);
    }

    private static Map<String, String> byWord(String... lines) {
        Map<String, String> currencies = new HashMap<>();
        for (String line : lines) {
            List<String> words = List.of(line.split(" "));
            words.subList(1, words.size()).forEach(word -> currencies.put(word, words.get(0)));
        }
        return currencies;
    }
}
