package io.gridmoth.http.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.http.ProblemDetails;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrantsTest {
    @ParameterizedTest
    @CsvSource({
        "gridmoth:admin, ADMIN, north, true",
        "gridmoth:admin:north, READ, north, true",
        "gridmoth:submit, ADMIN, north, false",
        "gridmoth:read, SUBMIT, north, false",
        "gridmoth:admin:north, READ, north-2, false",
        "gridmoth:read:north, READ, North, false",
        "admin, READ, north, false"
    })
    void aRoleIncludesTheLesserOnesForItsSystem(String claim, Role role, String system, boolean allowed) {
        assertThat(new Grants(Set.of(claim), Instant.MAX).allow(role, system)).isEqualTo(allowed);
    }

    @Test
    void aRoleThatOnlyBeginsLikeOursIsNone() {
        assertThatThrownBy(() -> new Grants(Set.of("gridmoth:reader"), Instant.MAX).requireForSomeSystem(Role.READ))
                .isInstanceOf(ProblemDetails.class);
    }
}
