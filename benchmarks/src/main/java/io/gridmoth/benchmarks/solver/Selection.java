package io.gridmoth.benchmarks.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * The words after a part's name.
 *
 * @param names cases, where a name that ends in {@code /} stands for all that begin so; empty for the part's usual ones
 * @param seeds 0 for the part's usual number
 */
record Selection(List<String> names, int seeds) {
    static Selection of(List<String> words) {
        List<String> names = new ArrayList<>(words);
        int flag = names.indexOf("--seeds");
        if (flag < 0) {
            return new Selection(names, 0);
        }
        names.remove(flag);
        String count = flag < names.size() ? names.remove(flag) : "";
        if (!count.matches("[1-9]\\d{0,2}")) {
            throw new IllegalArgumentException("--seeds takes a number from 1 to 999, not '" + count + "'.");
        }
        return new Selection(names, Integer.parseInt(count));
    }

    int seedsOr(int usual) {
        return seeds > 0 ? seeds : usual;
    }

    /** The cases named, or those of the usual ones that are present. */
    List<String> namesOr(String... usual) {
        for (String name : names) {
            if (!NamedCases.exists(name)) {
                throw new IllegalArgumentException("There is no case " + name + ".");
            }
        }
        return names.isEmpty()
                ? List.of(usual).stream().filter(NamedCases::exists).toList()
                : names;
    }

    List<Target> among(List<Target> targets) {
        List<Target> present = targets.stream()
                .filter(target -> NamedCases.exists(target.name()))
                .toList();
        for (String name : names) {
            if (present.stream().noneMatch(target -> matches(name, target))) {
                throw new IllegalArgumentException("No case with a target is called " + name + ".");
            }
        }
        return present.stream()
                .filter(target -> names.isEmpty() || names.stream().anyMatch(name -> matches(name, target)))
                .toList();
    }

    private static boolean matches(String name, Target target) {
        return name.endsWith("/")
                ? target.name().startsWith(name)
                : target.name().equals(name);
    }
}
