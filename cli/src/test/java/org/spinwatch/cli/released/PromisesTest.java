package org.spinwatch.cli.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PromisesTest {
    private static final Set<String> RELEASED = Set.of("Role", "Role start()", "Role requires start()");

    @Test
    void aFactMayNotGo() {
        assertThat(Promises.broken(RELEASED, Set.of("Role"))).containsExactly("gone or changed: Role start()");
    }

    @Test
    void aReleasedSubjectMayNotRequireMore() {
        assertThat(Promises.broken(RELEASED, Set.of("Role", "Role start()", "Role stop()", "Role requires stop()")))
                .containsExactly("newly required: Role requires stop()");
    }

    @Test
    void additionsAndFewerRequirementsBreakNothing() {
        assertThat(Promises.broken(RELEASED, Set.of("Role", "Role start()", "Role stop()", "New", "New requires it")))
                .isEmpty();
    }

    @Test
    void aColumnMayComeOnlyAtTheEnd() {
        Set<String> released = Set.copyOf(Outputs.columns("csv", List.of("id", "title")));
        assertThat(Promises.broken(released, Set.copyOf(Outputs.columns("csv", List.of("id", "title", "iswc")))))
                .isEmpty();
        assertThat(Promises.broken(released, Set.copyOf(Outputs.columns("csv", List.of("id", "iswc", "title")))))
                .containsExactly("gone or changed: csv column 02 title");
    }
}
