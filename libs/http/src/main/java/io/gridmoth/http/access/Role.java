package io.gridmoth.http.access;

import java.util.Locale;

/** What a caller may do. Each role includes those before it. */
public enum Role {
    READ,
    SUBMIT,
    ADMIN;

    /** The role's name in a token, where it holds for every system unless {@code :SYSTEM} follows. */
    String claim() {
        return "gridmoth:" + name().toLowerCase(Locale.ROOT);
    }
}
