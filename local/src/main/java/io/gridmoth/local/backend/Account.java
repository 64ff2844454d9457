package io.gridmoth.local.backend;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who runs PostgreSQL, which refuses to run as root.
 *
 * @param prefix the words that start each of its commands
 * @param owner the user id that must own its files
 */
record Account(List<String> prefix, int owner) {
    private static final int NOBODY = 65534;

    /** Root, without its privileges and under another name. */
    static final Account NAMESPACE = new Account(List.of("unshare", "--user"), 0);

    /** For containers, which forbid user namespaces. The capability lets it pass directories such as /root. */
    static final Account UNPRIVILEGED = new Account(
            List.of(
                    "setpriv",
                    "--reuid=" + NOBODY,
                    "--regid=" + NOBODY,
                    "--clear-groups",
                    "--securebits=+no_setuid_fixup",
                    "--inh-caps=-all,+dac_override",
                    "--ambient-caps=+dac_override",
                    "--no-new-privs"),
            NOBODY);

    static Account choose() throws IOException {
        if (!isRoot()) {
            return new Account(List.of(), -1);
        }
        return Stream.of(NAMESPACE, UNPRIVILEGED)
                .filter(Account::works)
                .findFirst()
                .orElseThrow(() -> new IOException("PostgreSQL does not run as root, and neither unshare nor setpriv"
                        + " works here. Run Gridmoth as an ordinary user."));
    }

    static boolean isRoot() {
        UnixSystem user = new UnixSystem();
        // An id without a name, as containers hand out, is reported as 0 by some JDKs.
        return user.getUid() == 0 && user.getUsername() != null;
    }

    List<String> command(String... words) {
        return Stream.concat(prefix.stream(), Stream.of(words)).toList();
    }

    void takeOver(Path directory) throws IOException {
        if (!prefix.isEmpty() && !Files.getAttribute(directory, "unix:uid").equals(owner)) {
            try (Stream<Path> tree = Files.walk(directory)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
                }
            }
        }
    }

    boolean works() {
        try {
            Process trial = new ProcessBuilder(command("true"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return trial.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
