package io.gridmoth.http;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code gridmoth.http}. */
@ConfigMapping(prefix = "gridmoth.http")
public interface HttpSettings {
    /** Whether to refuse a {@code Host} that is not this machine, and an {@code Origin} that is not the {@code Host}. */
    @WithDefault("false")
    boolean localOnly();
}
