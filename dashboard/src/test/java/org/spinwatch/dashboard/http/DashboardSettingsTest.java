package org.spinwatch.dashboard.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DashboardSettingsTest {
    private static final String TOKEN = "a-token-that-is-long-enough";

    private static DashboardSettings settings(String host, String admin, String read) {
        return new DashboardSettings(Path.of("data"), host, 80, admin, read, List.of());
    }

    @Test
    void onlyLoopbackGoesWithoutAToken() {
        assertThat(settings("::1", null, null).host()).isEqualTo("::1");
        assertThat(settings("0.0.0.0", null, TOKEN)).hasToString("0.0.0.0:80");
        for (String everyAddress : List.of("0.0.0.0", "::", "")) {
            assertThatThrownBy(() -> settings(everyAddress, null, null)).hasMessageContaining("needs --admin-token");
        }
    }

    @Test
    void weakOrEqualTokensAreRefused() {
        assertThatThrownBy(() -> settings("127.0.0.1", "", null)).hasMessageContaining("--admin-token must be 16");
        assertThatThrownBy(() -> settings("127.0.0.1", TOKEN, TOKEN)).hasMessageContaining("must differ");
    }
}
